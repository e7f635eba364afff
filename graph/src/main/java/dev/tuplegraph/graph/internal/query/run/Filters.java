package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.NodeTest;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Paging;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.plan.Window;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.store.view.NodeSieve;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Comparison;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.request.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The operators that drop or change tuples where they stand, and hold next to nothing. */
final class Filters {
  private Filters() {}

  static Operator of(Stage stage) {
    if (stage instanceof Stage.Filter filter) {
      return filter(Criterion.cheapFirst(filter.criteria()));
    } else if (stage instanceof Stage.OfType test) {
      return Operator.of(
          run -> "filter " + (test.variable() + " is in ").stripLeading() + test.type(),
          (run, input) ->
              input.map(batch -> passing(batch, test.variable(), run.view.ofType(test.type()))));
    } else if (stage instanceof Stage.DistinctNodes distinct) {
      return Operator.of(
          run -> "distinct",
          (run, input) -> firstOfEach(input, distinct.variable(), run.view.newSet()));
    } else if (stage instanceof Stage.StartTrail start) {
      return Operator.of(
          run -> "",
          (run, input) ->
              input.map(batch -> batch.with(start.trail(), trails(batch.numbers(start.node())))));
    } else if (stage instanceof Stage.TurnTrail turn) {
      return Operator.of(
          run -> "",
          (run, input) ->
              input.map(batch -> batch.with(turn.trail(), turned(batch.values(turn.trail())))));
    } else if (stage instanceof Stage.Assign assign) {
      return Operator.of(
          run -> assign.toBound() ? "check that it is " + assign.to() : "",
          (run, input) -> input.map(batch -> assign(batch, assign)));
    } else if (stage instanceof Stage.After after) {
      return Operator.of(
          run -> after.sorted() ? "" : "after the cursor",
          (run, input) -> after(input, after, after.place().apply(run)));
    }
    Term window = ((Stage.Slice) stage).window();
    return Operator.of(
        run -> describe((Window) run.valueOf(window)),
        (run, input) -> new Sliced(input, (Window) run.valueOf(window)));
  }

  private static Operator filter(List<Criterion> criteria) {
    List<UnaryOperator<Batch>> tests = criteria.stream().map(Filters::test).toList();
    return Operator.of(
        run -> "filter " + Criterion.describe(criteria, run),
        (run, input) ->
            input.map(
                batch -> {
                  Batch left = batch;
                  for (int i = 0; i < tests.size() && left.size > 0; i++) {
                    left = tests.get(i).apply(left);
                  }
                  return left;
                }));
  }

  private static UnaryOperator<Batch> test(Criterion criterion) {
    List<Criterion> alone = List.of(criterion);
    Set<Variable> roots = criterion.roots();
    if (criterion.clause() instanceof Clause.Compare compare) {
      Variable first = Reference.nodeOf(compare.left());
      Variable second = Reference.nodeOf(compare.right());
      if (first != null && second != null) {
        return batch -> comparing(batch, first, compare.comparison(), second);
      }
    }
    Variable only = roots.size() == 1 ? roots.iterator().next() : null;
    if (only == null || only.types().isEmpty()) {
      return batch -> batch.meeting(alone);
    }
    // Walks meet the same nodes again and again, so each node that has a number is tested once.
    NodeTest test = new NodeTest(only, alone);
    StoredColumn column = criterion.column();
    return batch ->
        (column == null || !ColumnSieve.serves(batch.run, column))
                && batch.nodes(only).hasNumbers()
                && Arrays.stream(batch.numbers(only)).noneMatch(node -> node == NodeColumn.NONE)
            ? passing(batch, only, sieve(batch.run, test))
            : batch.meeting(alone);
  }

  /** The run's one sieve for a test. */
  static NodeSieve sieve(Run run, NodeTest test) {
    return run.keep(
        test,
        () ->
            new NodeSieve(
                run.view, nodes -> meet(Batch.of(run, test.variable(), nodes), test.criteria())));
  }

  /** For each tuple, whether it meets all the criteria. */
  static boolean[] meet(Batch batch, List<Criterion> criteria) {
    boolean[] passes = new boolean[batch.size];
    int[] places = null;
    Batch left = batch;
    int count = batch.size;
    for (int i = 0; i < criteria.size() && count > 0; i++) {
      int[] rows = new int[left.size];
      count = left.select(criteria.get(i), rows);
      left = i + 1 < criteria.size() ? left.pick(rows, count) : left;
      for (int row = 0; places != null && row < count; row++) {
        rows[row] = places[rows[row]];
      }
      places = rows;
    }
    for (int row = 0; row < count; row++) {
      passes[places == null ? row : places[row]] = true;
    }
    return passes;
  }

  private static Batch passing(Batch batch, Variable variable, NodeSieve sieve) {
    int[] nodes = batch.numbers(variable);
    NodeSet passed =
        sieve.passing(Arrays.stream(nodes).filter(node -> node != NodeColumn.NONE).toArray());
    return batch.retain(row -> nodes[row] != NodeColumn.NONE && passed.contains(nodes[row]));
  }

  /** Compares two variables without reading or decoding either node. */
  private static Batch comparing(Batch batch, Variable first, Comparison how, Variable second) {
    boolean equality = how == Comparison.EQ || how == Comparison.NE;
    if (equality && (batch.nodes(first).hasNumbers() || batch.nodes(second).hasNumbers())) {
      int[] a = batch.numbers(first);
      int[] b = batch.numbers(second);
      return batch.retain(
          row ->
              a[row] != NodeColumn.NONE && b[row] != NodeColumn.NONE && how.holds(a[row] - b[row]));
    }
    return batch.retain(
        row -> {
          byte[] a = batch.at(row).key(first);
          byte[] b = batch.key(second);
          return a != null && b != null && how.holds(Bytes.compare(a, b));
        });
  }

  /** The first tuple with each node that is not in {@code seen}, to which it is then added. */
  static Flow firstOfEach(Flow input, Variable variable, NodeSet seen) {
    return input.map(
        batch -> {
          int[] nodes = batch.numbers(variable);
          return batch.retain(row -> seen.add(nodes[row]));
        });
  }

  static Operator among(Stage.Among among, Pipeline others) {
    return Operator.of(
        run -> among.inside() ? "keep those among" : "leave out those among",
        (run, input) -> {
          Flow unread = others.open(run, Flow.NONE);
          NodeSet ends = run.view.newSet();
          return input.map(
              batch -> {
                unread.into(ends, among.others().variable());
                int[] nodes = batch.numbers(among.variable());
                return batch.retain(row -> ends.contains(nodes[row]) == among.inside());
              });
        },
        others);
  }

  private static Object[] trails(int[] nodes) {
    return Arrays.stream(nodes).mapToObj(Trail::at).toArray();
  }

  private static Object[] turned(@Nullable Object[] trails) {
    return Arrays.stream(trails)
        .map(trail -> ((Trail) Objects.requireNonNull(trail)).turned())
        .toArray();
  }

  private static Batch assign(Batch batch, Stage.Assign assign) {
    return assign.toBound()
        ? comparing(batch, assign.from(), Comparison.EQ, assign.to())
        : batch.with(assign.to(), batch.nodes(assign.from()).unread(batch.run.view));
  }

  private static Flow after(Flow input, Stage.After after, Paging.Place place) {
    Ordering order = after.order();
    ToIntFunction<Tuple> side = tuple -> order.compare(order.position(tuple), place.position());
    if (!after.sorted()) {
      return input.map(
          batch ->
              batch.retain(row -> side.applyAsInt(batch.at(row)) >= (order.isTotal() ? 1 : 0)));
    }
    long[] given = {place.ties()};
    return input.map(
        batch -> batch.retain(row -> given[0]-- <= 0 || side.applyAsInt(batch.at(row)) > 0));
  }

  private static String describe(Window window) {
    String offset = window.offset() == 0 ? "" : "offset " + window.offset();
    return window.limit() == Selection.UNLIMITED
        ? offset
        : (offset + " limit " + window.limit()).strip();
  }

  /** Reads no further than the end of its window. */
  private static final class Sliced implements Flow {
    private final Flow input;
    private final Window window;
    private long read;

    Sliced(Flow input, Window window) {
      this.input = input;
      this.window = window;
    }

    @Override
    public @Nullable Batch next(int wanted) {
      long left = window.limit() == 0 ? 0 : window.end() - read;
      long skipped = Math.max(0, window.offset() - read);
      Batch batch =
          left <= 0
              ? null
              : input.next((int) Math.min(Math.min(left, ALL), Window.sum(skipped, wanted)));
      if (batch == null) {
        return null;
      }
      read += batch.size;
      return skipped == 0 && batch.size <= left
          ? batch
          : batch.retain(row -> row >= skipped && row < left);
    }

    @Override
    public long count() {
      return window.limit() == Selection.UNLIMITED
          ? Math.max(0, input.count() - window.offset())
          : Flow.super.count();
    }
  }
}
