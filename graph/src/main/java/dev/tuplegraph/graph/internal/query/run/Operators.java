package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.internal.query.optimize.Demand;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the operator of each stage, given what the stages after it need. */
final class Operators {
  private final Catalog catalog;

  Operators(Catalog catalog) {
    this.catalog = catalog;
  }

  Pipeline pipeline(List<Stage> stages, Demand last) {
    List<Operator> operators = new ArrayList<>();
    Demand demand = last;
    for (int i = stages.size() - 1; i >= 0; i--) {
      Stage stage = stages.get(i);
      Demand before = demand.before(stage);
      if (!isIdle(stage, i == 0 ? null : stages.get(i - 1), demand, before)) {
        operators.add(0, operator(stage, demand));
      }
      demand = before;
    }
    return Pipeline.of(operators);
  }

  /** Whether a stage would do what nobody needs, or what the stage before it does already. */
  private static boolean isIdle(
      Stage stage, @Nullable Stage previous, Demand after, Demand before) {
    if (stage instanceof Stage.StartTrail start) {
      return !after.live().contains(start.trail());
    } else if (stage instanceof Stage.TurnTrail turn) {
      return !after.live().contains(turn.trail());
    } else if (stage instanceof Stage.Compute compute) {
      return !after.live().contains(compute.variable());
    }
    return stage instanceof Stage.DistinctNodes
        && ((previous instanceof Stage.Expand expand && before.letsSkipRepeats(expand))
            || (previous instanceof Stage.Repeat repeat && !repeat.eachAlone()));
  }

  private Operator operator(Stage stage, Demand demand) {
    if (stage instanceof Stage.Find find) {
      return new FindOperator(find, demand, catalog);
    } else if (stage instanceof Stage.Given given) {
      return new GivenOperator(given, catalog);
    } else if (stage instanceof Stage.Known known) {
      return Operator.of(run -> "the rows in hand", (run, input) -> known(run, known));
    } else if (stage instanceof Stage.Expand expand) {
      return expand.toBound() && expand.walking() == null
          ? checking(
              expand.join(),
              join ->
                  new ExpandOperator(
                      new Stage.Expand(join, true, expand.linkBound(), null), demand))
          : new ExpandOperator(expand, demand);
    } else if (stage instanceof Stage.Intersect intersect) {
      return intersect.toBound() && intersect.joins().size() == 1
          ? checking(
              intersect.joins().get(0),
              join ->
                  new IntersectOperator(
                      new Stage.Intersect(List.of(join), true), slots(demand.live())))
          : new IntersectOperator(intersect, slots(demand.live()));
    } else if (stage instanceof Stage.Repeat repeat) {
      return new RepeatOperator(repeat, demand);
    } else if (stage instanceof Stage.RepeatWalks repeat) {
      return new RepeatWalksOperator(repeat, demand);
    } else if (stage instanceof Stage.HashJoin join) {
      Operator source = operator(join.source(), Demand.nodesOf(join.variable()));
      return new HashJoinOperator(join, source, slots(demand.live()));
    } else if (stage instanceof Stage.Nested nested) {
      return new NestedOperator(
          nested,
          pipeline(nested.stages(), demand.inside(nested)),
          slots(demand.before(nested).live()));
    } else if (stage instanceof Stage.Aggregate groups) {
      return new AggregateOperator(groups);
    } else if (stage instanceof Stage.Distinct distinct) {
      return new DistinctOperator(distinct, new TupleCodec(demand.live()));
    } else if (stage instanceof Stage.Sort sort) {
      return new SortOperator(sort.order(), demand.most(), new TupleCodec(demand.live()));
    } else if (stage instanceof Stage.PathSearch search) {
      return new PathSearchOperator(search, nodes(search.targets()));
    } else if (stage instanceof Stage.Analyse analyse) {
      return new AnalyseOperator(analyse);
    } else if (stage instanceof Stage.Union union) {
      Pipeline others = pipeline(union.others(), demand.before(union));
      return Operator.of(
          run -> "and then",
          (run, input) -> Flow.concat(List.of(input, others.open(run, Flow.NONE))),
          others);
    } else if (stage instanceof Stage.Among among) {
      return Filters.among(among, nodes(among.others()));
    }
    return computing(stage, demand);
  }

  private static Operator checking(Join join, Function<Join, Operator> check) {
    return new FromShorterEnd(join, check.apply(join), check.apply(join.reversed()));
  }

  private Operator computing(Stage stage, Demand demand) {
    int[] needed = slots(demand.before(stage).live());
    if (stage instanceof Stage.Unit) {
      return Operator.of(run -> "", (run, input) -> Flow.of(List.of(new Batch(run, 1))));
    } else if (stage instanceof Stage.Compute compute) {
      return Operator.of(
          run ->
              compute.variable().name().isEmpty()
                  ? ""
                  : compute.variable() + ": " + compute.value(),
          (run, input) ->
              input.map(batch -> batch.with(compute.variable(), column(compute, batch))));
    } else if (stage instanceof Stage.Unwind unwind) {
      return new UnwindOperator(unwind, slots(demand.live()));
    } else if (stage instanceof Stage.Between between) {
      return new BetweenOperator(
          between, Objects.requireNonNull(between.join().length()), slots(demand.live()));
    } else if (stage instanceof Stage.Change change) {
      return new ChangeOperator(change, needed);
    } else if (stage instanceof Stage.Apply apply) {
      Demand inside = demand.inside(apply);
      return new ApplyOperator(
          apply,
          apply.branches().stream().map(branch -> pipeline(branch, inside)).toList(),
          needed,
          inside.live());
    }
    return Filters.of(stage);
  }

  private static Object column(Stage.Compute compute, Batch batch) {
    @Nullable Object[] values = new Object[batch.size];
    for (int row = 0; row < values.length; row++) {
      values[row] = compute.value().field().read(batch.at(row));
    }
    return compute.variable().types().isEmpty()
        ? values
        : NodeColumn.ofCells(batch.run.view, values);
  }

  private Pipeline nodes(Stage.Nodes nodes) {
    return pipeline(nodes.stages(), Demand.nodesOf(nodes.variable()));
  }

  @SuppressWarnings("unchecked") // The stage says what its argument is.
  private static Flow known(Run run, Stage.Known known) {
    Iterator<StoredRow> rows = ((List<StoredRow>) run.valueOf(known.rows())).iterator();
    return wanted ->
        rows.hasNext()
            ? Batch.of(run, known.variable(), Iterators.take(rows, Entries.BATCH))
            : null;
  }

  static int[] slots(Collection<Variable> variables) {
    return variables.stream().mapToInt(Variable::slot).sorted().toArray();
  }

  /** How a line of a plan begins that is about a variable. */
  static String label(Variable variable) {
    return variable.name().isEmpty() ? "" : variable + ": ";
  }
}
