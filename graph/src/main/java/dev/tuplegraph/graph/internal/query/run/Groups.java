package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.internal.query.plan.Accumulator;
import dev.tuplegraph.graph.internal.query.plan.Aggregator;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.store.sort.ExternalSort;
import dev.tuplegraph.graph.internal.store.sort.SortEntry;
import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import dev.tuplegraph.schema.internal.expr.ValueOrder;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The states of groups, within the working memory. Once that is full, the groups in it go on being
 * folded there, and two things go to disk: the tuples of new groups, and the new values of distinct
 * counts. They are sorted by group and folded at the end.
 */
final class Groups {
  /** The identity of the one group that there is when there are no keys. */
  static final Object WHOLE = "";

  /** About what the state of one aggregate takes. */
  private static final int BYTES_PER_STATE = 56;

  private final Run run;
  private final Stage.Aggregate stage;
  private final WorkingMemory.Share memory;
  private final List<Aggregator> aggregators;
  private final List<UnaryOperator<Object>> distinctBy = new ArrayList<>();
  private final Map<Object, Group> held = new LinkedHashMap<>();
  private @Nullable ExternalSort spilled;
  private long bytes;

  private final class Group {
    final @Nullable Object[] keys;
    final Accumulator[] states = new Accumulator[aggregators.size()];

    /** The values that distinct counts have had, each with the place of its aggregator. */
    @Nullable Set<List<Object>> seen;

    Group(@Nullable Object[] keys) {
      this.keys = keys;
      Arrays.setAll(states, i -> aggregators.get(i).start().get());
    }

    @Nullable Object[] result() {
      @Nullable Object[] cells = Arrays.copyOf(keys, keys.length + states.length);
      for (int i = 0; i < states.length; i++) {
        cells[keys.length + i] = states[i].result();
      }
      return cells;
    }
  }

  Groups(Run run, Stage.Aggregate stage) {
    this.run = run;
    this.stage = stage;
    this.memory = run.share(stage);
    this.aggregators = stage.aggregators();
    aggregators.forEach(
        each ->
            distinctBy.add(
                each.isDistinct()
                    ? ValueOrder.identity(each.input().type())
                    : UnaryOperator.identity()));
    if (stage.keys().isEmpty()) {
      held.put(WHOLE, new Group(new Object[0]));
    }
  }

  void add(Object identity, @Nullable Object[] keys, Tuple tuple) {
    Group group = held.get(identity);
    if (group == null && !memory.allows(bytes)) {
      spillTuple(identity, keys, tuple);
      return;
    } else if (group == null) {
      group = hold(identity, keys);
    }
    for (int i = 0; i < group.states.length; i++) {
      Object value = aggregators.get(i).input().field().read(tuple);
      if (value != null && (!aggregators.get(i).isDistinct() || isNew(group, identity, i, value))) {
        group.states[i].add(value);
        if (aggregators.get(i).holdsValues()) {
          bytes += Long.BYTES + TupleCodec.weigh(value);
          HeapLimit.check(
              bytes, "The values that the groups collect", "collect fewer, or return them as rows");
        }
      }
    }
  }

  private Group hold(Object identity, @Nullable Object[] keys) {
    Group group = new Group(keys);
    held.put(identity, group);
    bytes +=
        DistinctOperator.BYTES_PER_ENTRY
            + 64
            + TupleCodec.weighAll(keys)
            + (long) BYTES_PER_STATE * aggregators.size();
    return group;
  }

  /** The states of one of a few groups, which stays in memory. No tuple may have been added yet. */
  Accumulator[] states(Object identity, @Nullable Object[] keys) {
    Group group = held.get(identity);
    return (group != null ? group : hold(identity, keys)).states;
  }

  /** Whether a distinct count can take a value now. One that goes to disk is counted at the end. */
  private boolean isNew(Group group, Object identity, int aggregator, Object value) {
    List<Object> entry = List.of(aggregator, distinctBy.get(aggregator).apply(value));
    group.seen = group.seen != null ? group.seen : new HashSet<>();
    if (group.seen.contains(entry)) {
      return false;
    } else if (!memory.allows(bytes)) {
      spillDistinct(identity, group.keys, aggregator, value);
      return false;
    }
    bytes += DistinctOperator.BYTES_PER_ENTRY + 24 + TupleCodec.weigh(value);
    return group.seen.add(entry);
  }

  private void spillTuple(Object identity, @Nullable Object[] keys, Tuple tuple) {
    CborWriter out = writeKeys(keys);
    for (int i = 0; i < aggregators.size(); i++) {
      Aggregator aggregator = aggregators.get(i);
      Object value = aggregator.input().field().read(tuple);
      if (value != null && aggregator.isDistinct()) {
        spillDistinct(identity, keys, i, value);
      }
      out.value(
          aggregator.isDistinct() ? null : TypedValues.toStored(aggregator.input().type(), value));
    }
    byte[] group = Identities.write(new CborWriter(new byte[0]), identity).toBytes();
    spill().add(group, out.toBytes(), 0, group.length);
  }

  /**
   * The entry's item is the aggregator's place plus one, and its position the length of the group's
   * key.
   */
  private void spillDistinct(
      Object identity, @Nullable Object[] keys, int aggregator, Object value) {
    CborWriter key = Identities.write(new CborWriter(new byte[0]), identity);
    int groupLength = key.toBytes().length;
    Identities.write(key.integer(aggregator), distinctBy.get(aggregator).apply(value));
    spill().add(key.toBytes(), writeKeys(keys).toBytes(), aggregator + 1, groupLength);
  }

  private CborWriter writeKeys(@Nullable Object[] keys) {
    CborWriter out = new CborWriter(new byte[0]);
    for (int i = 0; i < keys.length; i++) {
      out.value(TypedValues.toStored(stage.keys().get(i).type(), keys[i]));
    }
    return out;
  }

  private ExternalSort spill() {
    if (spilled == null) {
      spilled = run.newSpill(memory);
    }
    return spilled;
  }

  /** For each group, its keys and then its aggregates. */
  Iterator<@Nullable Object[]> results() {
    Iterator<Group> fromDisk =
        spilled == null
            ? Collections.emptyIterator()
            : Iterators.generate(new Folder(Spills.drain(run, spilled))::next);
    return Iterators.map(
        Iterators.concat(2, i -> i == 0 ? fromDisk : held.values().iterator()), Group::result);
  }

  /** Folds the entries on disk, which come group by group, into a held group or a new one. */
  private final class Folder {
    private final Iterator<SortEntry> entries;
    private final Identities identities = new Identities(stage.keys());
    private @Nullable SortEntry ahead;

    Folder(Iterator<SortEntry> entries) {
      this.entries = entries;
      this.ahead = entries.hasNext() ? entries.next() : null;
    }

    @Nullable Group next() {
      SortEntry first = ahead;
      if (first == null) {
        return null;
      }
      @Nullable Object[] keys = readKeys(new CborReader(first.value(), 0));
      Group group =
          Objects.requireNonNullElseGet(
              held.remove(keys.length == 0 ? WHOLE : identities.of(keys)), () -> new Group(keys));
      byte[] last = null;
      for (;
          ahead != null && isSameGroup(ahead, first);
          ahead = entries.hasNext() ? entries.next() : null) {
        if (ahead.item() == 0) {
          fold(ahead.value(), group);
        } else if (!Arrays.equals(ahead.key(), last)) {
          group.states[ahead.item() - 1].add(ahead.key());
        }
        last = ahead.key();
      }
      return group;
    }

    private static boolean isSameGroup(SortEntry a, SortEntry b) {
      return Arrays.equals(a.key(), 0, (int) a.position(), b.key(), 0, (int) b.position());
    }

    private void fold(byte[] tuple, Group group) {
      CborReader in = new CborReader(tuple, 0);
      readKeys(in);
      for (int i = 0; i < group.states.length; i++) {
        Object stored = in.value();
        if (stored != null) {
          group.states[i].add(aggregators.get(i).input().type().fromStored(stored));
        }
      }
    }

    private @Nullable Object[] readKeys(CborReader in) {
      @Nullable Object[] keys = new Object[stage.keys().size()];
      for (int i = 0; i < keys.length; i++) {
        Object stored = in.value();
        keys[i] = stored == null ? null : stage.keys().get(i).type().fromStored(stored);
      }
      return keys;
    }
  }
}
