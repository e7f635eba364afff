package dev.tuplegraph.graph.internal.store.image.read;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.adjacency.Numbering;
import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.image.KeyList;
import dev.tuplegraph.graph.internal.store.link.LinkScan;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbers of a type's nodes in a range of its keys, in key order, hidden ones included. */
public final class RankScan {
  private final TypeView type;
  private final Txn txn;
  private final Numbering numbers;
  private final KeyList keys;

  /** Bounds among node keys, and the ranks that they stand before. */
  private final byte[] end;

  private final int endRank;
  private byte @Nullable [] from;
  private int rank;
  private final boolean whole;

  /** {@code range} is one of the keys that the nodes are stored under, and splits no relation. */
  public RankScan(TypeView type, Txn txn, Numbering numbers, KeyRange range) {
    KeyRange own = range.intersect(type.section.range());
    this.type = type;
    this.txn = txn;
    this.numbers = numbers;
    this.keys = type.section.data().keys();
    this.whole =
        Arrays.equals(own.start(), type.section.range().start())
            && Arrays.equals(own.end(), type.section.range().end());
    this.from = own.isEmpty() ? null : asNodeKey(own.start());
    this.end = own.isEmpty() ? own.end() : asNodeKey(own.end());
    this.rank = whole || from == null ? 0 : before(from);
    this.endRank = whole || from == null ? keys.size() : before(end);
  }

  private byte[] asNodeKey(byte[] stored) {
    return type.section.isRelation() ? Layout.withoutEdges(stored) : stored;
  }

  private byte[] asStored(byte[] nodeKey) {
    return type.section.isRelation() ? Layout.underEdges(nodeKey) : nodeKey;
  }

  private int before(byte[] key) {
    int found = keys.find(key);
    return found < 0 ? ~found : found;
  }

  /** The stored keys that it has yet to read; null at the end. */
  public @Nullable KeyRange rest() {
    return from == null ? null : new KeyRange(asStored(from), asStored(end));
  }

  /** How many nodes an unread scan would give. */
  public long count(Runnable checkpoint) {
    checkpoint.run();
    if (whole && !type.isWritten()) {
      type.view.data.recordRead(type.section.range());
      return type.delta == null ? keys.size() : type.delta.size(type.view.version);
    }
    long count = 0;
    for (int[] next = next(Longs.PAGE); next != null; next = next(Longs.PAGE)) {
      checkpoint.run();
      count += next.length;
    }
    return count;
  }

  /** About {@code size} further nodes, perhaps none; null at the end. */
  public int @Nullable [] next(int size) {
    byte[] start = from;
    if (start == null) {
      return null;
    }
    int first = rank;
    KeyRange window = advance(start, size);
    KeyRange stored = new KeyRange(asStored(window.start()), asStored(window.end()));
    if (type.isWritten() && type.view.data.wrote(stored)) {
      return fromKeys(stored);
    }
    record(stored, first);
    Collection<Delta.Node> changed = changedIn(window);
    return changed.isEmpty() ? run(first, rank) : merged(first, changed);
  }

  /**
   * What is left of a scan, in two parts.
   *
   * @param from the first rank
   * @param to the rank after the last
   * @param changedRanks those among them for which the image no longer holds, ascending
   * @param changed the numbers of the nodes that exist, and have changed or are new
   */
  public record Split(int from, int to, int[] changedRanks, int[] changed) {}

  /**
   * Ends the scan by taking all that is left; or returns null if the transaction has written there.
   */
  public @Nullable Split split() {
    byte[] start = from;
    if (start == null || type.isWritten()) {
      return null;
    }
    int first = rank;
    KeyRange window = advance(start, endRank - rank);
    record(new KeyRange(asStored(window.start()), asStored(window.end())), first);
    IntStream.Builder ranks = IntStream.builder();
    IntStream.Builder changed = IntStream.builder();
    for (Delta.Node node : changedIn(window)) {
      Delta.State state = node.at(type.view.version);
      if (state != null && node.inImage) {
        ranks.add(node.before);
      }
      if (state != null && state.exists) {
        changed.add(node.number);
      }
    }
    Split split = new Split(first, rank, ranks.build().toArray(), changed.build().toArray());
    type.view.detours.taken(type.section, split.changed.length);
    return split;
  }

  private KeyRange advance(byte[] start, int size) {
    rank += Math.min(size, endRank - rank);
    byte[] next = rank == endRank ? null : keys.key(rank);
    from = next;
    return new KeyRange(start, next == null ? end : next);
  }

  private void record(KeyRange stored, int firstRank) {
    if (type.view.records) {
      type.view.data.recordRead(stored);
      if (firstRank > type.scannedTo || firstRank < type.scannedFrom) {
        type.scannedFrom = firstRank;
        type.scannedTo = firstRank;
      }
      type.scannedTo = Math.max(type.scannedTo, rank);
    }
  }

  private Collection<Delta.Node> changedIn(KeyRange window) {
    return type.delta == null
        ? List.of()
        : type.delta.nodes().subMap(window.start(), true, window.end(), false).values();
  }

  private int[] run(int first, int last) {
    int[] all = new int[last - first];
    int start = type.section.base() + first;
    for (int i = 0; i < all.length; i++) {
      all[i] = start + i;
    }
    return all;
  }

  private int[] merged(int first, Collection<Delta.Node> changed) {
    List<Delta.Node> nodes = List.copyOf(changed);
    int[] all = new int[rank - first + nodes.size()];
    int base = type.section.base();
    int count = 0;
    int next = first;
    for (Delta.Node node : nodes) {
      Delta.State state = node.at(type.view.version);
      for (; state != null && next < node.before; next++) {
        all[count++] = base + next;
      }
      next += state != null && node.inImage ? 1 : 0;
      if (state != null && state.exists) {
        all[count++] = node.number;
      }
    }
    for (; next < rank; next++) {
      all[count++] = base + next;
    }
    type.view.detours.taken(type.section, nodes.size());
    return Arrays.copyOf(all, count);
  }

  private int[] fromKeys(KeyRange stored) {
    Iterator<KeyValue> entries = txn.iterate(stored, false, Longs.PAGE);
    Iterator<byte[]> found =
        type.section.isRelation()
            ? Iterators.map(LinkScan.of(type.linkType(), entries), StoredLink::key)
            : Iterators.map(entries, KeyValue::key);
    IntStream.Builder all = IntStream.builder();
    found.forEachRemaining(key -> all.add(numbers.number(key)));
    return all.build().toArray();
  }
}
