package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.sort.ExternalSort;
import dev.tuplegraph.graph.internal.store.sort.SortEntry;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first tuple with each combination of values, in the order of the input. It gives them
 * as they come while the combinations fit in memory. Later ones go to disk, and follow at the end.
 */
record DistinctOperator(Stage.Distinct stage, TupleCodec codec) implements Operator {
  /** About what a set takes for an entry beyond its values. */
  static final int BYTES_PER_ENTRY = 64;

  @Override
  public Flow open(Run run, Flow input) {
    return new Dropping(run, input);
  }

  @Override
  public String describe(Run run, Flow input) {
    return isInOrder(input) ? "distinct, in order" : "distinct";
  }

  private boolean isInOrder(Flow input) {
    Ordering order = stage.inputOrder();
    return order != null && input.presorted(order) == order.size();
  }

  private final class Dropping implements Flow {
    private final Run run;
    private final WorkingMemory.Share memory;
    private final Flow firsts;
    private final boolean inOrder;
    private final Identities identities = new Identities(stage.values());
    private final Set<Object> seen = new HashSet<>();
    private final BitSet codesMet = new BitSet();
    private long bytes;
    private @Nullable ExternalSort spilled;
    private @Nullable Iterator<@Nullable Object[]> rest;

    Dropping(Run run, Flow input) {
      this.run = run;
      this.memory = run.share(stage);
      this.inOrder = isInOrder(input);
      this.firsts = input.map(batch -> admitted(withNewCodes(batch)));
    }

    private Batch admitted(Batch batch) {
      return batch.retain(row -> admits(batch.at(row)));
    }

    /** Where the one value is a coded column, a tuple with a code that has been met is no first. */
    private Batch withNewCodes(Batch batch) {
      StoredColumn column =
          stage.values().size() == 1 ? StoredColumn.of(stage.values().get(0).term()) : null;
      ImageNodes imaged =
          column == null || column.position() == StoredColumn.ID ? null : batch.imaged(column);
      if (column == null
          || imaged == null
          || !(imaged.cells.type().column(column.position()) instanceof ImageColumn.Coded)) {
        return batch;
      }
      long[] codes = imaged.cells.longs(column.position());
      return batch.retain(
          row -> {
            boolean isNew = !imaged.has(row) || !codesMet.get((int) codes[row]);
            if (isNew && imaged.has(row)) {
              codesMet.set((int) codes[row]);
            }
            return isNew;
          });
    }

    @Override
    public @Nullable Batch next(int wanted) {
      if (rest == null) {
        Batch batch = firsts.next(wanted);
        if (batch != null || spilled == null) {
          return batch;
        }
        seen.clear();
        rest = firstsOf(spilled);
      }
      return codec.batch(run, rest, wanted);
    }

    private boolean admits(Batch tuple) {
      @Nullable Object[] values = Scalar.readAll(stage.values(), tuple);
      Object identity = identities.of(values);
      if (seen.contains(identity)) {
        return false;
      } else if (inOrder) {
        seen.clear();
      } else if (!memory.allows(bytes)) {
        spilled = spilled != null ? spilled : run.newSpill(memory);
        spilled.add(
            Identities.write(new CborWriter(new byte[0]), identity).toBytes(),
            codec.write(codec.cells(tuple)),
            0,
            spilled.count());
        return false;
      }
      bytes += BYTES_PER_ENTRY + TupleCodec.weighAll(values);
      return seen.add(identity);
    }

    /** The first of each combination, put back in the order in which they came. */
    private Iterator<@Nullable Object[]> firstsOf(ExternalSort byValues) {
      ExternalSort byArrival = run.newSpill(memory);
      byte[] last = null;
      for (Iterator<SortEntry> entries = Spills.drain(run, byValues); entries.hasNext(); ) {
        SortEntry entry = entries.next();
        if (!Arrays.equals(entry.key(), last)) {
          byArrival.add(KeyWriter.encode(entry.position()), entry.value(), 0, 0);
          last = entry.key();
        }
      }
      return Iterators.map(
          Spills.drain(run, byArrival), entry -> codec.read(run.rows().types(), entry.value()));
    }
  }
}
