package dev.tuplegraph.graph.internal.query.optimize;

import dev.tuplegraph.graph.internal.query.plan.Aggregator;
import dev.tuplegraph.graph.internal.query.plan.Goal;
import dev.tuplegraph.graph.internal.query.plan.Inputs;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Output;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Subplan;
import dev.tuplegraph.graph.internal.query.plan.Uniqueness;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.plan.Walking;
import dev.tuplegraph.graph.internal.query.plan.Window;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.request.Selection;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the stages after some point of a plan need of the tuples there.
 *
 * @param live the variables that they read
 * @param firstPer if not null, a tuple can be dropped when an earlier one has the same node here
 * @param most how many tuples they read at most
 * @param mostSorted how many they read at most after the next sort
 */
public record Demand(
    Set<Variable> live,
    @Nullable Variable firstPer,
    ToLongFunction<Inputs> most,
    ToLongFunction<Inputs> mostSorted) {
  private static final ToLongFunction<Inputs> ALL = constant(Selection.UNLIMITED);

  @SuppressWarnings(
      "UnnecessaryLambda") // A bound is a function, since it may depend on the arguments.
  private static ToLongFunction<Inputs> constant(long tuples) {
    return inputs -> tuples;
  }

  /** What the caller needs of a plan's last tuples. */
  public static Demand of(Output output) {
    boolean any = output.goal() == Goal.EXISTS;
    return new Demand(output.roots(), any ? output.subject() : null, any ? constant(1) : ALL, ALL);
  }

  /** The need for each node of a variable, once. */
  public static Demand nodesOf(Variable variable) {
    return new Demand(Set.of(variable), variable, ALL, ALL);
  }

  /** What the last of a nested plan's stages must give. */
  public Demand inside(Stage.Nested nested) {
    Set<Variable> needed = new HashSet<>(nested.how().extendsTuples() ? live : Set.of());
    needed.add(nested.origin());
    return new Demand(needed, null, ALL, ALL);
  }

  /** What the last stage of each of its plans must give. */
  public Demand inside(Stage.Apply apply) {
    Set<Variable> needed = new HashSet<>(apply.added());
    needed.retainAll(live);
    return new Demand(needed, null, ALL, ALL);
  }

  /** What the last stage of a subplan must give. */
  public static Demand of(Subplan subplan) {
    Set<Variable> needed = Scalar.rootsOf(Stream.ofNullable(subplan.collected()).toList());
    Stream.ofNullable(subplan.origin()).forEach(needed::add);
    boolean one = subplan.take() == Subplan.Take.EXISTS && subplan.origin() == null;
    return new Demand(needed, null, one ? constant(1) : ALL, ALL);
  }

  /** Whether a step may leave out the tuples that reach a node again. */
  public boolean letsSkipRepeats(Stage.Expand expand) {
    Walking walking = expand.walking();
    Join join = expand.join();
    return join.to().equals(firstPer)
        && !expand.toBound()
        && join.link() == null
        && (walking == null || walking.uniqueness() == Uniqueness.NONE);
  }

  /** Whether a stage has to keep whole walks. */
  public boolean needsTrail(@Nullable Walking walking) {
    return walking != null
        && (walking.uniqueness() != Uniqueness.NONE || live.contains(walking.trail()));
  }

  /** The need before a stage that this need comes after. */
  public Demand before(Stage stage) {
    if (stage instanceof Stage.Expand expand) {
      Join join = expand.join();
      Set<Variable> needed = along(join, expand.toBound(), expand.walking());
      if (join.link() != null) {
        set(needed, join.link(), expand.linkBound());
      }
      boolean byNodeAlone = letsSkipRepeats(expand) && join.earlier().isEmpty();
      return new Demand(needed, byNodeAlone ? join.from() : null, ALL, mostSorted);
    } else if (stage instanceof Stage.Intersect intersect) {
      Set<Variable> needed = along(intersect.joins().get(0), intersect.toBound(), null);
      intersect.joins().forEach(join -> addSources(join, needed));
      set(needed, intersect.joins().get(0).to(), intersect.toBound());
      return new Demand(needed, null, ALL, mostSorted);
    } else if (stage instanceof Stage.Repeat repeat) {
      boolean shared =
          !repeat.eachAlone()
              && (repeat.walking() == null || repeat.walking().uniqueness() == Uniqueness.NONE);
      return new Demand(
          along(repeat.join(), false, repeat.walking()),
          shared ? repeat.join().from() : null,
          ALL,
          ALL);
    } else if (stage instanceof Stage.RepeatWalks repeat) {
      // The order of its walks depends on their number, so none may be dropped before it.
      return new Demand(along(repeat.join(), false, repeat.walking()), null, ALL, ALL);
    } else if (stage instanceof Stage.StartTrail start) {
      Set<Variable> needed = new HashSet<>(live);
      if (needed.remove(start.trail())) {
        needed.add(start.node());
      }
      return new Demand(needed, firstPer, most, mostSorted);
    } else if (stage instanceof Stage.Assign assign) {
      Set<Variable> needed = plus(Set.of(assign.from()));
      set(needed, assign.to(), assign.toBound());
      return new Demand(
          needed,
          !assign.toBound() && assign.to().equals(firstPer) ? assign.from() : null,
          ALL,
          ALL);
    } else if (stage instanceof Stage.HashJoin join) {
      Set<Variable> needed = plus(Scalar.rootsOf(join.outer()));
      needed.remove(join.variable());
      return new Demand(needed, null, ALL, ALL);
    } else if (stage instanceof Stage.Nested nested) {
      Set<Variable> needed = plus(nested.shared());
      needed.removeAll(nested.added());
      return new Demand(needed, null, ALL, ALL);
    }
    return beforeComputing(stage);
  }

  private Demand beforeComputing(Stage stage) {
    if (stage instanceof Stage.Compute compute) {
      Set<Variable> read = Scalar.rootsOf(List.of(compute.value()));
      return live.contains(compute.variable())
          ? new Demand(filling(Set.of(compute.variable()), read), null, most, mostSorted)
          : this;
    } else if (stage instanceof Stage.Unwind unwind) {
      return new Demand(
          filling(Set.of(unwind.element()), Scalar.rootsOf(List.of(unwind.list()))),
          null,
          ALL,
          ALL);
    } else if (stage instanceof Stage.Apply apply) {
      return new Demand(filling(apply.added(), apply.shared()), null, ALL, ALL);
    } else if (stage instanceof Stage.Change change) {
      return new Demand(filling(change.added(), change.reads()), null, ALL, ALL);
    } else if (stage instanceof Stage.Between between) {
      Join join = between.join();
      Set<Variable> read = new HashSet<>(List.of(join.from(), join.to()));
      between.criteria().forEach(criterion -> read.addAll(criterion.roots()));
      return new Demand(
          filling(Set.of(Objects.requireNonNull(join.length()).trail()), read), null, ALL, ALL);
    }
    return stage instanceof Stage.TurnTrail ? this : beforeNarrowing(stage);
  }

  /** The variables that are live before a stage that reads some and fills others. */
  private Set<Variable> filling(Collection<Variable> filled, Set<Variable> read) {
    Set<Variable> needed = plus(read);
    filled.forEach(needed::remove);
    return needed;
  }

  private static void addSources(Join join, Set<Variable> needed) {
    needed.add(join.from());
    join.earlier().forEach(other -> needed.addAll(List.of(other.from(), other.to())));
  }

  private Demand beforeNarrowing(Stage stage) {
    if (stage instanceof Stage.Filter filter) {
      return testing(
          filter.criteria().stream()
              .flatMap(criterion -> criterion.roots().stream())
              .collect(Collectors.toSet()),
          mostSorted);
    } else if (stage instanceof Stage.OfType test) {
      return testing(Set.of(test.variable()), mostSorted);
    } else if (stage instanceof Stage.Among test) {
      return testing(Set.of(test.variable()), ALL);
    } else if (stage instanceof Stage.Sort sort) {
      return testing(Scalar.rootsOf(sort.order().values()), most);
    } else if (stage instanceof Stage.After after) {
      ToLongFunction<Inputs> withTies =
          inputs -> Window.sum(most.applyAsLong(inputs), after.place().apply(inputs).ties());
      return new Demand(
          plus(Scalar.rootsOf(after.order().values())),
          null,
          after.sorted() ? withTies : ALL,
          mostSorted);
    } else if (stage instanceof Stage.Slice slice) {
      ToLongFunction<Inputs> end =
          inputs -> {
            Window window = (Window) inputs.valueOf(slice.window());
            return Window.sum(window.offset(), Math.min(window.limit(), most.applyAsLong(inputs)));
          };
      // Dropping repeats changes what a window holds, unless that is just the first tuple.
      boolean first = slice.window().equals(new Term.Constant(Window.first(1)));
      return new Demand(live, first ? firstPer : null, end, ALL);
    } else if (stage instanceof Stage.DistinctNodes distinct) {
      return new Demand(plus(Set.of(distinct.variable())), distinct.variable(), ALL, ALL);
    } else if (stage instanceof Stage.Distinct distinct) {
      Set<Variable> read = Scalar.rootsOf(distinct.values());
      return new Demand(plus(read), onlyNode(read), ALL, ALL);
    } else if (stage instanceof Stage.Aggregate groups) {
      Set<Variable> read = Scalar.rootsOf(groups.keys());
      read.addAll(Scalar.rootsOf(groups.aggregators().stream().map(Aggregator::input).toList()));
      boolean onSets = groups.aggregators().stream().allMatch(Aggregator::ignoresRepeats);
      return new Demand(
          read,
          onSets ? onlyNode(read) : null,
          ALL,
          groups.outputOrder() == null ? ALL : mostSorted);
    } else if (stage instanceof Stage.PathSearch search) {
      return nodesOf(search.from());
    }
    return stage instanceof Stage.Analyse analyse
        ? nodesOf(analyse.nodes())
        : new Demand(live, firstPer, ALL, ALL);
  }

  /** Before a stage that keeps or moves each tuple by what it reads of it. */
  private Demand testing(Set<Variable> read, ToLongFunction<Inputs> sorted) {
    boolean byThatNode = firstPer != null && Set.of(firstPer).containsAll(read);
    return new Demand(plus(read), byThatNode ? firstPer : null, ALL, sorted);
  }

  private Set<Variable> along(Join join, boolean toBound, @Nullable Walking walking) {
    Set<Variable> needed = new HashSet<>(live);
    set(needed, join.to(), toBound);
    addSources(join, needed);
    if (walking != null && needsTrail(walking)) {
      needed.add(walking.trail());
    }
    return needed;
  }

  private Set<Variable> plus(Set<Variable> more) {
    Set<Variable> all = new HashSet<>(live);
    all.addAll(more);
    return all;
  }

  private static void set(Set<Variable> variables, Variable variable, boolean present) {
    if (present) {
      variables.add(variable);
    } else {
      variables.remove(variable);
    }
  }

  private static @Nullable Variable onlyNode(Set<Variable> read) {
    return read.size() == 1 && !read.iterator().next().types().isEmpty()
        ? read.iterator().next()
        : null;
  }
}
