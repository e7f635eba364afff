package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Accumulator;
import dev.tuplegraph.graph.internal.query.plan.Aggregator;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.type.DecimalType;
import dev.tuplegraph.schema.internal.type.RangeType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Folds a {@link Sweep} into groups, where they have one coded key or none, and each aggregate is
 * of integers. Those are exact, so the order in which threads add them up does not show.
 */
final class SweptGroups implements Sweep.Taker {
  private final Stage.Aggregate stage;
  private final Groups groups;
  private final Identities identities;

  /** The different columns that the aggregates read. */
  private final List<StoredColumn> inputs = new ArrayList<>();

  SweptGroups(Stage.Aggregate stage, Groups groups, Identities identities) {
    this.stage = stage;
    this.groups = groups;
    this.identities = identities;
  }

  @Override
  public boolean accepts(Variable variable, TypeView type) {
    for (Aggregator aggregator : stage.aggregators()) {
      StoredColumn input = StoredColumn.of(aggregator.input().term());
      if (aggregator.countsTuples()) {
        continue;
      }
      if (input == null
          || aggregator.fold() == null
          || aggregator.isDistinct()
          || !(column(input, variable, type) instanceof ImageColumn.Packed)
          || !List.of(Types.INT, Types.LONG, Types.UINT).contains(aggregator.input().type())) {
        return false;
      } else if (!inputs.contains(input)) {
        inputs.add(input);
      }
    }
    if (stage.keys().size() != 1) {
      return stage.keys().isEmpty();
    }
    // Of equal decimals a group shows the first, and groups without an order come as they are
    // found.
    Scalar key = stage.keys().get(0);
    return column(StoredColumn.of(key.term()), variable, type) instanceof ImageColumn.Coded
        && key.type().keyForm().isPresent()
        && !(key.type() instanceof DecimalType || key.type() instanceof RangeType);
  }

  private static @Nullable ImageColumn column(
      @Nullable StoredColumn read, Variable variable, TypeView type) {
    return read != null && read.variable().equals(variable) && read.position() != StoredColumn.ID
        ? type.column(read.position())
        : null;
  }

  @Override
  public void take(Sweep sweep) {
    StoredColumn read = stage.keys().isEmpty() ? null : StoredColumn.of(stage.keys().get(0).term());
    ImageColumn.Coded key =
        read == null ? null : (ImageColumn.Coded) sweep.type().column(read.position());
    List<Integers> columns =
        inputs.stream()
            .map(
                input -> Integers.of(Objects.requireNonNull(sweep.type().column(input.position()))))
            .toList();
    for (Totals totals : sweep.fold(() -> new Totals(key, columns), Totals::add)) {
      for (int code = 0; code < totals.tuples.length; code++) {
        if (totals.tuples[code] > 0) {
          @Nullable Object[] keys = key == null ? new Object[0] : new Object[] {key.valueOf(code)};
          addTo(
              groups.states(key == null ? Groups.WHOLE : identities.of(keys), keys), totals, code);
        }
      }
    }
  }

  private void addTo(Accumulator[] states, Totals totals, int code) {
    for (int i = 0; i < states.length; i++) {
      Aggregator aggregator = stage.aggregators().get(i);
      if (aggregator.countsTuples()) {
        ((Accumulator.Count) states[i]).addMany(totals.tuples[code]);
        continue;
      }
      long[] own = totals.byInput[inputs.indexOf(StoredColumn.of(aggregator.input().term()))];
      int at = code * Totals.FIELDS;
      long count = own[at + Totals.COUNT];
      if (states[i] instanceof Accumulator.Count counter) {
        counter.addMany(count);
      } else if (states[i] instanceof Accumulator.ExactSum sum) {
        BigInteger high = BigInteger.valueOf(own[at + Totals.HIGH]).shiftLeft(Integer.SIZE);
        sum.addMany(high.add(BigInteger.valueOf(own[at + Totals.LOW])), count);
      } else if (count > 0) {
        states[i].add(aggregator.input().type().fromStored(own[at + Totals.LEAST]));
        states[i].add(aggregator.input().type().fromStored(own[at + Totals.MOST]));
      }
    }
  }

  /** An integer column; {@code byCode} is null unless its longs are codes. */
  private record Integers(Longs longs, long absent, long @Nullable [] byCode) {
    static Integers of(ImageColumn column) {
      if (column instanceof ImageColumn.Numbers numbers) {
        return new Integers(numbers.longs(), numbers.absent(), null);
      }
      ImageColumn.Coded coded = (ImageColumn.Coded) column;
      List<@Nullable Object> values = Arrays.asList(coded.dictionary().values());
      return new Integers(
          coded.longs(),
          values.indexOf(null),
          values.stream()
              .mapToLong(value -> value == null ? 0 : ((Number) value).longValue())
              .toArray());
    }
  }

  /** What one thread has added up, by the code of the key. */
  private static final class Totals {
    static final int COUNT = 0;

    /** The sums of the upper and of the lower halves, neither of which 2^31 values can overflow. */
    static final int HIGH = 1;

    static final int LOW = 2;
    static final int LEAST = 3;
    static final int MOST = 4;
    static final int FIELDS = 5;

    final long[] tuples;
    final long[][] byInput;
    private final ImageColumn.@Nullable Coded key;
    private final List<Integers> inputs;
    private final int[] codes = new int[Longs.PAGE];
    private final long[] longs = new long[Longs.PAGE];

    Totals(ImageColumn.@Nullable Coded key, List<Integers> inputs) {
      this.key = key;
      this.inputs = inputs;
      this.tuples = new long[key == null ? 1 : key.dictionary().size()];
      this.byInput = new long[inputs.size()][FIELDS * tuples.length];
      for (long[] fields : byInput) {
        for (int at = 0; at < fields.length; at += FIELDS) {
          fields[at + LEAST] = Long.MAX_VALUE;
          fields[at + MOST] = Long.MIN_VALUE;
        }
      }
    }

    void add(int first, int count, int[] passes) {
      if (key != null) {
        key.longs().read(first, count, 0, codes, 0);
      }
      for (int i = 0; i < count; i++) {
        tuples[codes[i]] += passes[i];
      }
      for (int input = 0; input < byInput.length; input++) {
        inputs.get(input).longs.read(first, count, longs, 0);
        add(inputs.get(input), byInput[input], count, passes);
      }
    }

    private void add(Integers input, long[] fields, int count, int[] passes) {
      long[] byCode = input.byCode;
      for (int i = 0; i < count; i++) {
        if (passes[i] != 0 && longs[i] != input.absent) {
          long value = byCode == null ? longs[i] : byCode[(int) longs[i]];
          int at = codes[i] * FIELDS;
          fields[at + COUNT]++;
          fields[at + HIGH] += value >> Integer.SIZE;
          fields[at + LOW] += Integer.toUnsignedLong((int) value);
          if (value < fields[at + LEAST] || value > fields[at + MOST]) {
            fields[at + LEAST] = Math.min(fields[at + LEAST], value);
            fields[at + MOST] = Math.max(fields[at + MOST], value);
          }
        }
      }
    }
  }
}
