package dev.tuplegraph.language.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chain of nodes, with a relationship between each and the next.
 *
 * @param name the variable of the whole path
 */
public record PathPattern(
    Place at,
    @Nullable String name,
    Selector selector,
    List<NodePart> nodes,
    List<EdgePart> edges) {

  /** Which of the paths between two ends match. */
  public enum Selector {
    EVERY,
    ONE_SHORTEST,
    ALL_SHORTEST
  }

  /** Where the arrow points. One with two heads is {@code EITHER}. */
  public enum Direction {
    RIGHT,
    LEFT,
    EITHER
  }

  /** What nodes and relationships have in common. */
  public sealed interface Element {
    Place at();

    @Nullable String name();

    @Nullable Labels labels();

    /** A {@link Expr.MapOf} or a {@link Expr.Parameter}. */
    @Nullable Expr properties();

    @Nullable Expr where();
  }

  /** {@code (name:labels properties WHERE where)}. */
  public record NodePart(
      Place at,
      @Nullable String name,
      @Nullable Labels labels,
      @Nullable Expr properties,
      @Nullable Expr where)
      implements Element {}

  /** {@code -[name:labels*hops properties WHERE where]->}; {@code hops} is null for exactly one. */
  public record EdgePart(
      Place at,
      @Nullable String name,
      @Nullable Labels labels,
      @Nullable Expr properties,
      @Nullable Expr where,
      Direction direction,
      @Nullable Hops hops)
      implements Element {}

  /** The bounds of a variable length; {@code max} is {@link Integer#MAX_VALUE} if it has none. */
  public record Hops(int min, int max) {}

  /** The nodes and the relationships, in the order written. */
  public List<Element> elements() {
    List<Element> all = new ArrayList<>(List.of(nodes.get(0)));
    for (int i = 0; i < edges.size(); i++) {
      all.add(edges.get(i));
      all.add(nodes.get(i + 1));
    }
    return all;
  }
}
