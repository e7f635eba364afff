package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Orders the joins of one group. From a given first variable it always takes the cheapest next one,
 * and applies each check, condition and inner group as soon as its variables are bound.
 */
final class JoinOrder {
  /** How many times longer than the driver's a list must be to stay out of an intersection. */
  private static final int LONG_LIST = 16;

  private final Group group;
  private final Samples samples;
  private final Map<Variable, Seed> seeds;
  private final Function<Group.Inner, Stage> planInner;

  private final Set<String> bound;
  private final List<Join> joins;
  private final List<Clause> conditions;
  private final List<Group.Inner> inner;
  private final List<Stage> steps = new ArrayList<>();
  private double matches = 1;
  private double cost;

  /** A way to bind a variable: by some joins, or else by its seed. Both numbers are per match. */
  private record Move(Variable variable, List<Join> via, double work, double growth) {}

  JoinOrder(
      Group group,
      Set<String> outer,
      Samples samples,
      Map<Variable, Seed> seeds,
      Function<Group.Inner, Stage> planInner) {
    this.group = group;
    this.samples = samples;
    this.seeds = seeds;
    this.planInner = planInner;
    this.bound = new HashSet<>(outer);
    this.joins = new ArrayList<>(group.joins());
    this.conditions = new ArrayList<>(group.conditions());
    this.inner = new ArrayList<>(group.inner());
  }

  List<Stage> steps() {
    return steps;
  }

  /** A guess at the number of nodes that the steps handle. */
  double cost() {
    return cost;
  }

  JoinOrder startingAt(@Nullable Variable first) {
    for (Variable variable : group.required()) {
      if (bound.contains(variable.name())) {
        checkType(variable, null);
      }
    }
    applyReady();
    for (Move move = first != null ? seeding(first) : cheapest(); move != null; move = cheapest()) {
      take(move);
      applyReady();
    }
    while (!inner.isEmpty()) {
      // Only optional parts, and parts that wait for their variables, are left.
      Group.Inner part = inner.remove(0);
      steps.add(planInner.apply(part));
      bound.addAll(
          part.group().scope().keySet().stream().filter(group.scope()::containsKey).toList());
      applyReady();
    }
    return this;
  }

  /** Whether the variable stands for an edge, which walking that edge binds for nothing. */
  boolean isLink(Variable variable) {
    return group.joins().stream().anyMatch(join -> variable.equals(join.link()));
  }

  private @Nullable Move cheapest() {
    List<Move> moves = new ArrayList<>();
    List<Move> products = new ArrayList<>();
    for (Variable variable : group.required()) {
      if (bound.contains(variable.name())) {
        continue;
      }
      List<Join> toward = toward(variable);
      if (!toward.isEmpty()) {
        Move joining = joining(variable, toward);
        moves.add(joining);
        if (seed(variable).isDirect()) {
          moves.add(new Move(variable, List.of(), 1 + seed(variable).work(), joining.growth));
        }
      } else if (!isLink(variable) || isEnd(variable)) {
        // Pairing each match with one node adds no matches, and lets later lists be intersected.
        boolean one = seed(variable).isDirect() && seed(variable).work() <= 1;
        (one ? moves : products).add(seeding(variable));
      }
    }
    return (moves.isEmpty() ? products : moves)
        .stream().min(Comparator.comparingDouble(move -> move.work + move.growth)).orElse(null);
  }

  private boolean isEnd(Variable variable) {
    return joins.stream()
        .anyMatch(join -> join.from().equals(variable) || join.to().equals(variable));
  }

  /**
   * The shortest list drives. The joins that are not intersected with it are checked afterwards.
   */
  private Move joining(Variable variable, List<Join> toward) {
    toward.sort(Comparator.comparingDouble(samples::fanOut));
    Join driver = toward.get(0);
    List<Join> via = new ArrayList<>();
    double growth = seed(variable).matches();
    for (Join join : toward) {
      growth *= samples.fanOut(join) / samples.size(variable);
      if (via.isEmpty()
          || (driver.link() == null && join.link() == null && !isCheaperBackwards(join, driver))) {
        via.add(join);
      }
    }
    return new Move(variable, via, samples.fanOut(driver), growth);
  }

  /**
   * Whether the few nodes that the driver finds are quicker to check from their own end, where each
   * has one such link at most, than a much longer list is to read.
   */
  private boolean isCheaperBackwards(Join join, Join driver) {
    return samples.fanOut(join.reversed()) <= 1
        && samples.fanOut(join) > LONG_LIST * Math.max(1, samples.fanOut(driver));
  }

  private Move seeding(Variable variable) {
    Seed seed = seed(variable);

    return new Move(variable, List.of(), seed.work(), seed.matches());
  }

  private Seed seed(Variable variable) {
    return Objects.requireNonNull(seeds.get(variable));
  }

  /** The open joins from bound variables to this one, pointing that way. */
  private List<Join> toward(Variable variable) {
    List<Join> found = new ArrayList<>();
    for (Join join : joins) {
      if (join.to().equals(variable) && bound.contains(join.from().name())) {
        found.add(join);
      } else if (join.from().equals(variable) && bound.contains(join.to().name())) {
        found.add(join.reversed());
      }
    }
    return found;
  }

  private void take(Move move) {
    cost += matches * (move.work + move.growth);
    matches *= move.growth;
    Variable variable = move.variable;
    if (move.via.isEmpty()) {
      steps.add(seed(variable).step());
      seed(variable).settled().forEach(conditions::remove);
      bound.add(variable.name());
      return;
    }
    move.via.forEach(this::close);
    if (move.via.size() > 1) {
      steps.add(new Stage.Intersect(move.via, false));
    } else {
      expand(move.via.get(0), false);
    }
    bound.add(variable.name());
    checkType(variable, move.via.get(0).targets());
  }

  private void close(Join join) {
    joins.remove(
        joins.stream()
            .filter(open -> isSame(open, join) || isSame(open.reversed(), join))
            .findFirst()
            .orElseThrow());
  }

  private static boolean isSame(Join a, Join b) {
    return a.from().equals(b.from())
        && a.to().equals(b.to())
        && a.name().equals(b.name())
        && Objects.equals(a.link(), b.link());
  }

  private void expand(Join join, boolean toBound) {
    Variable link = join.link();
    boolean linkBound = link != null && !bound.add(link.name());
    steps.add(new Stage.Expand(join, toBound, linkBound));
    if (link != null && !linkBound) {
      checkType(link, List.of(Objects.requireNonNull(join.hops().get(0).crossed())));
    }
  }

  /** Filters by the stated types unless every node of the {@code reached} types has them. */
  private void checkType(Variable variable, @Nullable List<TypeDef> reached) {
    for (TypeDef type : group.typed().getOrDefault(variable, List.of())) {
      if (reached == null || !reached.stream().allMatch(each -> each.isA(type))) {
        steps.add(new Stage.OfType(variable, type));
      }
    }
  }

  private void applyReady() {
    for (int i = 0; i < joins.size(); i++) {
      Join join = joins.get(i);
      if (bound.contains(join.from().name()) && bound.contains(join.to().name())) {
        joins.remove(i);
        check(samples.fanOut(join.reversed()) < samples.fanOut(join) ? join.reversed() : join);
        // Its link may be an end of an earlier join.
        i = -1;
      }
    }
    for (Iterator<Clause> open = conditions.iterator(); open.hasNext(); ) {
      Clause condition = open.next();
      Set<String> used = Group.variablesOf(condition);
      if (bound.containsAll(used)) {
        open.remove();
        steps.add(new Stage.Filter(condition, group.scope()));
        matches *= used.size() > 1 ? Seed.share(condition) : 1;
      }
    }
    for (Iterator<Group.Inner> open = inner.iterator(); open.hasNext(); ) {
      Group.Inner part = open.next();
      if (part.group().how() != Nesting.OPTIONAL && bound.containsAll(part.shared())) {
        open.remove();
        steps.add(planInner.apply(part));
      }
    }
  }

  private void check(Join join) {
    cost += matches;
    if (join.link() == null) {
      steps.add(new Stage.Intersect(List.of(join), true));
    } else {
      expand(join, true);
    }
  }
}
