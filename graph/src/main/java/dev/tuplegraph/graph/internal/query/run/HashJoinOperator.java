package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.schema.internal.expr.ValueOrder;
import dev.tuplegraph.schema.internal.type.HeapSize;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs each tuple with the nodes of a source that have its values. The nodes are held by value:
 * all of them for the whole run or, where an index finds them, those that one batch asks for. With
 * no values to match nothing is held, and the source is read again for each batch.
 */
record HashJoinOperator(Stage.HashJoin stage, Operator source, int[] carried) implements Operator {
  /** About what an entry of the table takes beyond its values. */
  private static final int BYTES_PER_NODE = 128;

  @Override
  public Flow open(Run run, Flow input) {
    return stage.outer().isEmpty()
        ? new Product(run, input, source, stage.variable(), carried)
        : new Joining(run, input);
  }

  @Override
  public String describe(Run run, Flow input) {
    if (stage.outer().isEmpty()) {
      return "for each, " + source.describe(run, Flow.NONE);
    }
    String on =
        IntStream.range(0, stage.outer().size())
            .mapToObj(i -> stage.inner().get(i) + " = " + stage.outer().get(i))
            .collect(Collectors.joining(" and "));
    return stage.probes()
        ? Operators.label(stage.variable()) + stage.variable().describe() + ", looked up by " + on
        : "hash join on " + on + " with " + source.describe(run, Flow.NONE);
  }

  private final class Joining implements Flow {
    private final Run run;
    private final Flow input;
    private final Pace pace = new Pace();
    private final List<UnaryOperator<Object>> identities = new ArrayList<>();
    private Batch batch;

    /** For each tuple of the batch, the keys of the nodes to pair it with. */
    private List<List<byte[]>> partners = List.of();

    private int row;
    private int index;

    Joining(Run run, Flow input) {
      this.run = run;
      this.input = input;
      this.batch = new Batch(run, 0);
      for (int i = 0; i < stage.outer().size(); i++) {
        identities.add(
            Objects.requireNonNull(
                ValueOrder.sharedIdentity(
                    stage.outer().get(i).type(), stage.inner().get(i).type())));
      }
    }

    @Override
    public @Nullable Batch next(int wanted) {
      run.view.check();
      if (row == partners.size() && !findPartners(pace.next(wanted))) {
        return null;
      }
      int[] rows = new int[wanted];
      List<byte[]> keys = new ArrayList<>();
      while (row < partners.size() && keys.size() < wanted) {
        if (index == partners.get(row).size()) {
          row++;
          index = 0;
        } else {
          rows[keys.size()] = row;
          keys.add(partners.get(row).get(index++));
        }
      }
      return batch
          .pick(rows, keys.size(), carried)
          .with(stage.variable(), NodeColumn.of(keys.toArray(byte[][]::new)));
    }

    private boolean findPartners(int wanted) {
      row = 0;
      partners = List.of();

      Batch read = input.next(wanted);
      if (read == null) {
        return false;
      }
      batch = read;
      if (read.size > 0) {
        Map<Object, List<byte[]>> table =
            stage.probes()
                ? table(probe(read))
                : run.keep(HashJoinOperator.this, () -> table(source.open(run, Flow.NONE)));
        partners =
            IntStream.range(0, read.size)
                .mapToObj(i -> table.getOrDefault(identity(stage.outer(), read.at(i)), List.of()))
                .toList();
      }
      return true;
    }

    private Flow probe(Batch tuples) {
      List<List<Object>> values = new ArrayList<>();
      for (Scalar value : stage.outer()) {
        values.add(
            IntStream.range(0, tuples.size)
                .mapToObj(i -> value.field().read(tuples.at(i)))
                .filter(Objects::nonNull)
                .distinct()
                .toList());
      }
      return ((FindOperator) source).openAmong(run, stage.inner(), values);
    }

    private Map<Object, List<byte[]>> table(Flow nodes) {
      Map<Object, List<byte[]>> table = new HashMap<>();
      long bytes = 0;
      for (Iterator<Tuple> tuples = nodes.tuples(ALL); tuples.hasNext(); ) {
        Tuple tuple = tuples.next();
        List<Object> identity = identity(stage.inner(), tuple);
        if (identity != null) {
          table
              .computeIfAbsent(identity, absent -> new ArrayList<>(1))
              .add(Objects.requireNonNull(tuple.key(stage.variable())));
          bytes += BYTES_PER_NODE + HeapSize.of(identity);
          HeapLimit.check(
              bytes,
              "The table of a hash join",
              "narrow the pattern, or add an index on the joined column");
        }
      }
      return table;
    }

    /** Null if a value is null, which equals nothing. */
    private @Nullable List<Object> identity(List<Scalar> values, Tuple tuple) {
      List<Object> identity = new ArrayList<>(values.size());
      for (int i = 0; i < values.size(); i++) {
        Object value = values.get(i).field().read(tuple);
        if (value == null) {
          return null;
        }
        identity.add(identities.get(i).apply(value));
      }
      return identity;
    }
  }
}
