package dev.tuplegraph.graph.internal.query.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connection between two variables, in one direction.
 *
 * @param link the variable for what is crossed, if there is one
 * @param once whether several ways between two nodes are one match
 * @param length null for exactly one step
 * @param ends how to find both ends from a link that is already known; null if there is no such way
 * @param kinship null if it may cross a link that another join crosses
 */
public record Join(
    Variable from,
    BoundStep step,
    Variable to,
    @Nullable Variable link,
    boolean once,
    @Nullable Length length,
    @Nullable Ends ends,
    @Nullable Kinship kinship) {

  /**
   * How often the step is repeated, and the variables that hold a walk while it is under way.
   *
   * @param backwards whether the join runs against the direction in which its trail is read
   */
  public record Length(
      int min, int max, Variable walker, Variable trail, Returning returning, boolean backwards) {

    public static Length of(int min, int max, Variable walker, Variable trail) {
      return new Length(min, max, walker, trail, Returning.NEVER, false);
    }

    Length reversed() {
      return new Length(min, max, walker, trail, returning, !backwards);
    }
  }

  /** Joins from a link to its two ends, and what those ends must then meet. */
  public record Ends(List<Join> joins, List<Criterion> criteria) {}

  public static Join of(Variable from, BoundStep step, Variable to) {
    return crossing(from, step, to, null, null);
  }

  public static Join crossing(
      Variable from, BoundStep step, Variable to, @Nullable Variable link, @Nullable Ends ends) {
    return new Join(from, step, to, link, false, null, ends, null);
  }

  public static Join repeating(
      Variable from, BoundStep step, Variable to, boolean once, Length length) {
    return new Join(from, step, to, null, once, length, null, null);
  }

  public Join with(Kinship family) {
    return new Join(from, step, to, link, once, length, ends, family);
  }

  public Join reversed() {
    return new Join(
        to,
        step.reversed(),
        from,
        link,
        once,
        length == null ? null : length.reversed(),
        ends,
        kinship == null ? null : kinship.reversed());
  }

  /** The joins whose links it must leave out. */
  public List<Join> earlier() {
    return kinship == null ? List.of() : kinship.earlier();
  }

  /** Whether all that it needs of a node is the list of its neighbours. */
  public boolean isList() {
    return link == null && length == null && !isSequence(step);
  }

  private static boolean isSequence(BoundStep step) {
    return step instanceof BoundStep.Pair pair
        && (pair.inSequence() || isSequence(pair.first()) || isSequence(pair.second()));
  }

  public String describe(Inputs inputs) {
    return (from
            + " "
            + step.describe(inputs)
            + (link == null || link.name().isEmpty() ? "" : " as " + link))
        .strip();
  }
}
