package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Subplan;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some tuples, held as a column for each variable. A derived variable's column is worked out when
 * it is first read, so what a condition or a result needs of other nodes is fetched for all tuples
 * together. A variable that no stage has filled is null. As a {@link Tuple} it is the one that
 * {@link #at} last chose.
 */
class Batch implements Tuple {
  final Run run;
  final int size;

  /** By slot, a {@link NodeColumn}, an array of values, or null. */
  private final @Nullable Object[] columns;

  private int row;

  Batch(Run run, int size) {
    this.run = run;
    this.size = size;
    this.columns = new Object[run.width];
  }

  static Batch of(Run run, Variable variable, int[] numbers) {
    return new Batch(run, numbers.length).with(variable, NodeColumn.of(numbers));
  }

  static Batch of(Run run, Variable variable, List<? extends StoredNode> nodes) {
    return new Batch(run, nodes.size())
        .with(variable, NodeColumn.of(nodes.toArray(new StoredNode[0])));
  }

  static Batch ofKeys(Run run, Variable variable, List<byte[]> keys) {
    return new Batch(run, keys.size()).with(variable, NodeColumn.of(keys.toArray(new byte[0][])));
  }

  /** Fills a variable with a {@link NodeColumn} or an array of values, and returns this batch. */
  Batch with(Variable variable, Object column) {
    columns[variable.slot()] = column;
    return this;
  }

  Batch at(int place) {
    row = place;
    return this;
  }

  NodeColumn nodes(Variable variable) {
    Object column = column(variable);
    return column != null
        ? (NodeColumn) column
        : (NodeColumn) fill(variable, NodeColumn.of(new byte[size][]));
  }

  int[] numbers(Variable variable) {
    return nodes(variable).numbers(run.view);
  }

  @Nullable StoredNode[] stored(Variable variable) {
    return nodes(variable).stored(run.view, variable);
  }

  @Nullable Object[] values(Variable variable) {
    Object column = column(variable);
    return (Object[]) (column != null ? column : fill(variable, new Object[size]));
  }

  private @Nullable Object column(Variable variable) {
    Object column = columns[variable.slot()];
    if (column != null) {
      return column;
    } else if (variable.derivation() != null) {
      return fill(variable, run.program().deriver(variable).column(this));
    }
    Batch outer = run.outer;
    columns[variable.slot()] =
        outer == null ? null : pick(outer.column(variable), new int[size], size);
    return columns[variable.slot()];
  }

  private Object fill(Variable variable, Object column) {
    columns[variable.slot()] = column;
    return column;
  }

  /** The tuples at {@code rows[0, count)}, with the columns of these slots only. */
  Batch pick(int[] rows, int count, int[] slots) {
    Batch picked = new Batch(run, count);
    for (int slot : slots) {
      picked.columns[slot] = pick(columns[slot], rows, count);
    }
    return picked;
  }

  /** The tuples at {@code rows[0, count)}. */
  Batch pick(int[] rows, int count) {
    Batch picked = new Batch(run, count);
    for (int slot = 0; slot < columns.length; slot++) {
      picked.columns[slot] = pick(columns[slot], rows, count);
    }
    return picked;
  }

  private static @Nullable Object pick(@Nullable Object column, int[] rows, int count) {
    if (column instanceof NodeColumn nodes) {
      return nodes.pick(rows, count);
    }
    return column == null
        ? null
        : NodeColumn.<@Nullable Object>pick((Object[]) column, rows, new Object[count]);
  }

  /** The tuple that it is at, as a batch of its own. */
  Batch current() {
    return pick(new int[] {row}, 1);
  }

  /** Takes the columns of some variables from a batch of the same size, and returns this batch. */
  Batch withAll(Batch other, Collection<Variable> variables) {
    variables.forEach(variable -> columns[variable.slot()] = other.column(variable));
    return this;
  }

  /** The input of nested stages: these slots of each tuple, and its place in {@code origin}. */
  Flow asOrigins(int[] slots, Variable origin) {
    return Flow.of(List.of(only(slots).with(origin, IntStream.range(0, size).boxed().toArray())));
  }

  /** The same tuples with the columns of these slots only. */
  Batch only(int[] slots) {
    Batch fewer = new Batch(run, size);
    for (int slot : slots) {
      fewer.columns[slot] = columns[slot];
    }
    return fewer;
  }

  /** The tuples whose places pass a test, which sees each place once and in order. */
  Batch retain(IntPredicate test) {
    int[] rows = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (test.test(i)) {
        rows[count++] = i;
      }
    }
    return count == size ? this : pick(rows, count);
  }

  /** The tuples that meet all the criteria. Each is tested only on what the earlier ones leave. */
  Batch meeting(List<Criterion> criteria) {
    Batch left = this;
    for (int i = 0; i < criteria.size() && left.size > 0; i++) {
      Batch tested = left;
      int[] rows = new int[tested.size];
      int count = tested.select(criteria.get(i), rows);
      left = count == tested.size ? tested : tested.pick(rows, count);
    }
    return left;
  }

  /** Writes the places of the tuples that meet a criterion, and returns their number. */
  int select(Criterion criterion, int[] rows) {
    int count = ColumnSieve.select(this, criterion, rows);
    if (count >= 0) {
      return count;
    }
    count = 0;
    Predicate<Tuple> predicate = criterion.predicate();
    for (int i = 0; i < size; i++) {
      if (predicate.test(at(i))) {
        rows[count++] = i;
      }
    }
    return count;
  }

  @Override
  public boolean isPresent(Variable variable) {
    return nodes(variable).isPresent(run.view, variable, row);
  }

  @Override
  public @Nullable Object column(StoredColumn read) {
    return nodes(read.variable()).value(run.view, read, row);
  }

  @Override
  public byte @Nullable [] key(Variable variable) {
    return nodes(variable).keys(run.view)[row];
  }

  @Override
  public @Nullable StoredNode node(Variable variable) {
    return stored(variable)[row];
  }

  @Override
  public @Nullable Object value(Variable variable) {
    return values(variable)[row];
  }

  @Override
  public int number(Variable variable) {
    return nodes(variable).number(run.view, row);
  }

  @Override
  public boolean isOf(Variable variable, TypeDef type) {
    int node = number(variable);
    return node != NodeColumn.NONE && nodes(variable).ofType(run.view, type).contains(node);
  }

  @Override
  public void set(Variable variable, @Nullable Object value) {
    values(variable)[row] = value;
  }

  @Override
  public Object answer(Subplan subplan) {
    Answerer answerer = run.program().answerer(subplan);
    if (subplan.origin() == null) {
      return answerer.alone(this);
    }
    Object known = columns[subplan.result().slot()];
    return ((Object[]) (known != null ? known : fill(subplan.result(), answerer.together(this))))
        [row];
  }

  @Override
  public GraphView view() {
    return run.view;
  }

  /** What a variable holds in this tuple, in a form that outlasts the batch. */
  @Nullable Object cell(Variable variable) {
    return variable.types().isEmpty() ? value(variable) : nodes(variable).cell(run.view, row);
  }

  @Override
  public Object argument(int index) {
    return run.argument(index);
  }

  @Override
  public Object converted(int index) {
    return run.converted(index);
  }

  @Override
  public Instant now() {
    return run.now();
  }

  /**
   * The image's form of the nodes that have a column; null if it has none or they are read already.
   */
  @Nullable ImageNodes imaged(StoredColumn read) {
    return imaged(read.variable(), read.type());
  }

  /** As {@link #imaged(StoredColumn)}, for a variable's nodes as those of a type. */
  @Nullable ImageNodes imaged(Variable variable, TypeDef type) {
    NodeColumn nodes = nodes(variable);
    return nodes.isRead() ? null : nodes.imaged(run.view, variable, type);
  }

  /** About how much heap it takes, judged by its first tuple. */
  long weigh() {
    long each = Integer.BYTES;
    for (Object column : columns) {
      each +=
          column == null || size == 0
              ? 0
              : Long.BYTES + (column instanceof Object[] values ? TupleCodec.weigh(values[0]) : 0);
    }
    return (long) Integer.BYTES * columns.length + each * size;
  }
}
