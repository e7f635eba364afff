package dev.tuplegraph.graph.internal.query.optimize;

import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Kinship;
import dev.tuplegraph.graph.internal.query.plan.Nesting;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.hop.HopName;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Orders the joins of one {@link Stage.Match}. From a given first variable it always takes the
 * cheapest next one, and applies each check, criterion and inner part as soon as its variables are
 * bound.
 */
final class JoinOrder {
  /** How many times longer than the driver's a list must be to stay out of an intersection. */
  private static final int LONG_LIST = 16;

  /** The cost of looking one value up in an index, relative to reading one node of a scan. */
  private static final int PROBE = 4;

  private final Stage.Match match;
  private final Samples samples;
  private final Tuple inputs;
  private final Map<Variable, Seed> seeds;
  private final Set<Variable> bound;
  private final List<Join> joins;
  private final List<Criterion> criteria;
  private final List<Stage.Nested> parts;
  private final List<Stage> stages = new ArrayList<>();
  private final List<Join> crossed = new ArrayList<>();
  private boolean hasInput;
  private double matches = 1;
  private double cost;

  /**
   * A way to bind a variable: by some joins, or else by its seed. Both numbers are for each match.
   */
  private record Choice(
      Variable variable, List<Join> via, boolean probes, double work, double growth) {}

  /**
   * {@code outer} holds the variables that an outer plan has bound; it is null if there is no such
   * plan.
   */
  JoinOrder(
      Stage.Match match,
      @Nullable Set<Variable> outer,
      Samples samples,
      Tuple inputs,
      Map<Variable, Seed> seeds) {
    this.match = match;
    this.samples = samples;
    this.inputs = inputs;
    this.seeds = seeds;
    this.hasInput = outer != null;
    this.bound = new HashSet<>(outer == null ? Set.of() : outer);
    this.joins = new ArrayList<>(match.joins());
    this.criteria = new ArrayList<>(match.criteria());
    this.parts = new ArrayList<>(match.parts());
  }

  List<Stage> stages() {
    return stages;
  }

  /** A guess at the number of nodes that the stages handle. */
  double cost() {
    return cost;
  }

  /** A guess at the number of tuples that they give. */
  double matches() {
    return matches;
  }

  JoinOrder startingAt(@Nullable Variable first) {
    match.variables().stream()
        .filter(bound::contains)
        .forEach(variable -> checkType(variable, null));
    if (hasInput) {
      applyReady();
    }
    for (Choice choice = first != null ? seeding(first) : cheapest();
        choice != null;
        choice = cheapest()) {
      take(choice);
      applyReady();
    }
    while (!parts.isEmpty()) {
      // Only optional parts, and parts that wait for their variables, are left.
      Stage.Nested part = parts.remove(0);
      stages.add(part);
      bound.addAll(part.added());
      applyReady();
    }
    return this;
  }

  /** Whether it pays to find a variable by its seed. Walking an edge binds its link for nothing. */
  boolean canStartAt(Variable variable) {
    List<Join> crossing = joins.stream().filter(join -> variable.equals(join.link())).toList();
    return crossing.isEmpty()
        || (seed(variable).direct() && crossing.stream().allMatch(join -> join.ends() != null));
  }

  private @Nullable Choice cheapest() {
    List<Choice> connected = new ArrayList<>();
    List<Choice> products = new ArrayList<>();
    for (Variable variable : match.variables()) {
      if (bound.contains(variable)) {
        continue;
      }
      List<Join> toward = toward(variable);
      Seed seed = seed(variable);
      if (!toward.isEmpty()) {
        Choice joining = joining(variable, toward);
        connected.add(joining);
        if (seed.direct()) {
          double checking =
              seed.matches()
                  * toward.stream()
                      .filter(join -> join.length() != null)
                      .mapToDouble(this::checkCost)
                      .sum();
          connected.add(
              new Choice(variable, List.of(), false, 1 + seed.work() + checking, joining.growth));
        }
      } else if (canStartAt(variable) || isEnd(variable)) {
        Equalities equal = Equalities.of(variable, bound, criteria);
        // Pairing each match with one node adds no matches, and lets later lists be intersected.
        boolean cheap =
            !equal.criteria().isEmpty()
                || (seed.direct() && seed.work() <= 1 && !isOnlyRepeatedFrom(variable));
        (cheap ? connected : products)
            .add(equal.criteria().isEmpty() ? seeding(variable) : hashing(variable, equal));
      }
    }
    return (connected.isEmpty() ? products : connected)
        .stream()
            .min(Comparator.comparingDouble(choice -> choice.work + choice.growth))
            .orElse(null);
  }

  /** Such a variable has no list to intersect, and its walks would multiply the matches so far. */
  private boolean isOnlyRepeatedFrom(Variable variable) {
    return isEnd(variable)
        && joins.stream()
            .filter(join -> join.from().equals(variable) || join.to().equals(variable))
            .allMatch(join -> join.length() != null);
  }

  private boolean isEnd(Variable variable) {
    return joins.stream()
        .anyMatch(join -> join.from().equals(variable) || join.to().equals(variable));
  }

  /**
   * The shortest list drives. The joins that are not intersected with it are checked afterwards.
   */
  private Choice joining(Variable variable, List<Join> toward) {
    toward.sort(Comparator.comparingDouble(samples::fanOut));
    Join driver = toward.get(0);
    List<Join> via = new ArrayList<>();
    double growth = seed(variable).matches();
    for (Join join : toward) {
      growth *= samples.fanOut(join) / samples.size(variable);
      if (via.isEmpty()
          || (driver.isList() && join.isList() && !isCheaperBackwards(join, driver))) {
        via.add(join);
      }
    }
    return new Choice(variable, via, false, samples.fanOut(driver), growth);
  }

  /**
   * Whether the few nodes that the driver finds are quicker to check from their own end, where each
   * has one such link at most, than a much longer list is to read.
   */
  private boolean isCheaperBackwards(Join join, Join driver) {
    return samples.fanOut(join.reversed()) <= 1
        && samples.fanOut(join) > LONG_LIST * Math.max(1, samples.fanOut(driver));
  }

  private Choice seeding(Variable variable) {
    Seed seed = seed(variable);
    return new Choice(variable, List.of(), false, seed.work(), seed.matches());
  }

  /** The seed is read once for all matches, unless looking up the values of each costs less. */
  private Choice hashing(Variable variable, Equalities equal) {
    Seed seed = seed(variable);
    double share =
        equal.criteria().stream()
            .mapToDouble(each -> Seed.share(each, samples, inputs))
            .min()
            .orElseThrow();
    double building = 1 + seed.work() / Math.max(1, matches);
    double probing = PROBE + samples.size(variable) * share;
    boolean probes =
        // One match needs no table, and a type that is empty now may be about to be filled.
        (probing < building || matches <= 1)
            && seed.source() instanceof Stage.Find find
            && equal.canProbe(find, samples.catalog(), inputs);
    return new Choice(
        variable, List.of(), probes, probes ? probing : building, seed.matches() * share);
  }

  private Seed seed(Variable variable) {
    return Objects.requireNonNull(seeds.get(variable));
  }

  /** The open joins from bound variables to this one, pointing that way. */
  private List<Join> toward(Variable variable) {
    List<Join> found = new ArrayList<>();
    for (Join join : joins) {
      if (join.to().equals(variable) && bound.contains(join.from())) {
        found.add(join);
      } else if (join.from().equals(variable) && bound.contains(join.to())) {
        found.add(join.reversed());
      }
    }
    return found;
  }

  private void take(Choice choice) {
    cost += matches * (choice.work + choice.growth);
    matches *= choice.growth;
    Variable variable = choice.variable;
    if (choice.via.isEmpty()) {
      Seed seed = seed(variable);
      Equalities equal = Equalities.of(variable, bound, criteria);
      stages.add(
          hasInput
              ? new Stage.HashJoin(
                  seed.source(), variable, equal.outer(), equal.inner(), choice.probes)
              : seed.source());
      hasInput = true;
      criteria.removeAll(seed.settled());
      bound.add(variable);
      return;
    }
    choice.via.forEach(this::close);
    Join driver = choice.via.get(0);
    if (choice.via.size() > 1) {
      stages.add(new Stage.Intersect(choice.via.stream().map(this::afterKin).toList(), false));
    } else {
      follow(driver, false);
    }
    bound.add(variable);
    checkType(
        variable,
        driver.length() != null && driver.length().min() == 0 ? null : driver.step().targets());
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
        && a.once() == b.once()
        && Objects.equals(a.kinship(), b.kinship())
        && Objects.equals(a.link(), b.link())
        && Objects.equals(a.length(), b.length())
        && names(a).equals(names(b));
  }

  private static List<HopName> names(Join join) {
    return join.step().hops().stream().map(BoundStep.Single::name).toList();
  }

  /** The join, told which of its family run before it. */
  private Join afterKin(Join join) {
    Kinship kinship = join.kinship();
    if (kinship == null) {
      return join;
    }
    List<Join> earlier =
        crossed.stream()
            .filter(other -> Objects.requireNonNull(other.kinship()).family() == kinship.family())
            .toList();
    crossed.add(join);
    return join.with(new Kinship(kinship.family(), kinship.way(), earlier));
  }

  private void follow(Join join, boolean toBound) {
    Join.Length length = join.length();
    Variable link = join.link();
    if (length != null) {
      stages.addAll(Repetitions.of(join, length, toBound));
      bound.add(length.trail());
      return;
    }
    boolean linkBound = link != null && !bound.add(link);
    stages.add(new Stage.Expand(afterKin(join), toBound, linkBound, null));
    if (link != null && !linkBound) {
      checkType(link, List.of(Objects.requireNonNull(join.step().hops().get(0).hop().crossed())));
    }
  }

  /** Filters by the stated types unless every node of the {@code reached} types has them. */
  private void checkType(Variable variable, @Nullable List<TypeDef> reached) {
    for (TypeDef type : match.typed().getOrDefault(variable, List.of())) {
      if (reached == null || !reached.stream().allMatch(each -> each.isA(type))) {
        stages.add(new Stage.OfType(variable, type));
      }
    }
  }

  private void applyReady() {
    for (int i = 0; i < joins.size(); i++) {
      Join join = joins.get(i);
      if (join.ends() != null && bound.contains(join.link())) {
        // A known link leads to its two ends more cheaply than one end leads to the other.
        joins.remove(i);
        joins.addAll(join.ends().joins());
        criteria.addAll(join.ends().criteria());
        i = -1;
      } else if (bound.contains(join.from()) && bound.contains(join.to())) {
        joins.remove(i);
        check(samples.fanOut(join.reversed()) < samples.fanOut(join) ? join.reversed() : join);
        // Its link may be an end of an earlier join.
        i = -1;
      }
    }
    List<Criterion> ready =
        criteria.stream().filter(criterion -> bound.containsAll(criterion.roots())).toList();
    if (!ready.isEmpty()) {
      criteria.removeAll(ready);
      stages.add(new Stage.Filter(ready));
      ready.forEach(criterion -> matches *= shareLeft(criterion));
    }
    for (Iterator<Stage.Nested> open = parts.iterator(); open.hasNext(); ) {
      Stage.Nested part = open.next();
      if (part.how() != Nesting.OPTIONAL && bound.containsAll(part.shared())) {
        open.remove();
        stages.add(part);
      }
    }
  }

  /** The criteria on one variable are in its seed's matches, and equalities in a hash join's. */
  private double shareLeft(Criterion criterion) {
    boolean hashed =
        stages.size() > 1
            && stages.get(stages.size() - 2) instanceof Stage.HashJoin join
            && !join.outer().isEmpty();
    boolean onLink =
        match.joins().stream()
            .anyMatch(join -> join.link() != null && criterion.isAbout(join.link()));
    return !hashed && (criterion.roots().size() > 1 || onLink)
        ? Seed.share(criterion, samples, inputs)
        : 1;
  }

  /** For each match, the work of a join between two bound variables. */
  private double checkCost(Join join) {
    double reached = join.isList() ? 1 : Math.max(1, samples.fanOut(join));
    // A search from both ends goes half the way from each.
    return join.once() && join.length() != null ? 2 * Math.sqrt(reached) : reached;
  }

  private void check(Join join) {
    cost += matches * checkCost(join);
    if (join.isList()) {
      stages.add(new Stage.Intersect(List.of(afterKin(join)), true));
    } else {
      follow(join, true);
    }
  }
}
