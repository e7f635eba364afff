package dev.tuplegraph.graph.internal.store.adjacency;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.engine.ScanPage;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Txn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads lists from their keys, and keeps them for one query until its transaction next writes. */
public final class StoredEdges implements Edges {
  private static final int FIRST_PAGE = 256;
  private static final int MAX_PAGE = 4096;

  /** Bounds the entries that one call to the engine returns for a whole frontier. */
  private static final int MAX_ENTRIES = 64 * BATCH;

  /** What it may keep. Like a query's frontier, that is brief. */
  private static final long KEPT_BYTES = Math.min(8 << 20, Runtime.getRuntime().maxMemory() / 32);

  private static final int BYTES_PER_LIST = 160;
  private static final int BYTES_PER_ENTRY = 12;

  /** Hears of each read, and throws to stop it. */
  @FunctionalInterface
  public interface Watcher {
    void reads(int lists, int entries);
  }

  private final Txn txn;
  private final ListLayout layout;
  private final Numbering numbers;
  private final Watcher watcher;
  private final Map<Integer, Neighbours> kept = new HashMap<>();
  private long keptBytes;
  private long writeCount;

  public StoredEdges(Txn txn, ListLayout layout, Numbering numbers, Watcher watcher) {
    this.txn = txn;
    this.layout = layout;
    this.numbers = numbers;
    this.watcher = watcher;
  }

  @Override
  public Neighbours[] fetch(int[] nodes, int from, int to) {
    watcher.reads(0, 0);
    if (writeCount != txn.data().writeCount()) {
      writeCount = txn.data().writeCount();
      forget();
    }
    Neighbours[] lists = new Neighbours[to - from];
    List<Reading> missing = new ArrayList<>();
    NodeIndex missed = new NodeIndex();
    for (int i = 0; i < lists.length; i++) {
      int node = nodes[from + i];
      Neighbours list = kept.get(node);
      byte[] key = list != null ? null : numbers.key(node);
      byte[] prefix = key == null ? null : layout.prefix(key);
      if (key == null || prefix == null) {
        lists[i] = list != null ? list : Neighbours.NONE;
      } else if (missed.add(node) == missing.size()) {
        missing.add(new Reading(i, node, key, prefix));
      }
    }
    if (!missing.isEmpty()) {
      List<ScanPage> pages = layout.isOneKey() ? get(missing) : scanFirstPages(missing);
      for (int i = 0; i < pages.size(); i++) {
        lists[missing.get(i).index] = missing.get(i).decode(pages.get(i));
      }
      for (int i = 0; i < lists.length; i++) {
        if (lists[i] == null) {
          int first = missed.add(nodes[from + i]);
          lists[i] =
              pages.get(first).more() ? later(nodes[from + i]) : lists[missing.get(first).index];
        }
      }
      watcher.reads(pages.size(), pages.stream().mapToInt(page -> page.entries().size()).sum());
    }
    return lists;
  }

  private void forget() {
    kept.clear();
    keptBytes = 0;
  }

  /** A long list that is asked for twice. By its second turn, the first may have kept it. */
  private Neighbours later(int node) {
    return Neighbours.NONE.followedBy(() -> fetch(new int[] {node}, 0, 1)[0]);
  }

  private List<ScanPage> get(List<Reading> missing) {
    List<byte[]> keys = new ArrayList<>(missing.size());
    missing.forEach(reading -> keys.add(reading.prefix));
    List<ScanPage> pages = new ArrayList<>(keys.size());
    for (byte[] value : txn.data().getMany(keys)) {
      byte[] key = keys.get(pages.size());
      pages.add(
          value == null ? ScanPage.EMPTY : new ScanPage(List.of(new KeyValue(key, value)), false));
    }
    return pages;
  }

  private List<ScanPage> scanFirstPages(List<Reading> missing) {
    List<KeyRange> ranges = new ArrayList<>(missing.size());
    missing.forEach(reading -> ranges.add(reading.range));
    return txn.data().scanMany(ranges, Math.min(FIRST_PAGE, 1 + MAX_ENTRIES / ranges.size()));
  }

  /** One list on its way from the engine. It is kept if it is read to its end. */
  private final class Reading {
    final int index;
    final byte[] prefix;
    final KeyRange range;
    private final int node;
    private final byte[] key;
    private final long writesAtStart = writeCount;
    private boolean keepable = true;
    private @Nullable ListBuilder earlierPages;

    Reading(int index, int node, byte[] key, byte[] prefix) {
      this.index = index;
      this.node = node;
      this.key = key;
      this.prefix = prefix;
      this.range = KeyRange.subtree(prefix);
    }

    Neighbours decode(ScanPage page) {
      ListBuilder out = new ListBuilder(page.entries().size());
      layout.decode(new ListLayout.Input(key, prefix, page.entries(), numbers, txn.data()), out);
      Neighbours list = out.build();
      if (!page.more() && earlierPages == null) {
        keep(list);
        return list;
      }
      ListBuilder all = earlierPages == null ? new ListBuilder(2 * list.size()) : earlierPages;
      keepable &= (long) BYTES_PER_ENTRY * (all.size() + list.size()) <= KEPT_BYTES / 2;
      earlierPages = keepable ? all : null;
      if (keepable) {
        all.addAll(list, 0, list.size());
      }
      if (!page.more()) {
        keep(all.build());
        return list;
      }
      KeyRange unread = range.beyond(page.lastKey(), false);
      int size = Math.min(4 * page.entries().size(), MAX_PAGE);
      return list.followedBy(new NextPage(this, unread, size));
    }

    private void keep(Neighbours list) {
      if (keepable && txn.data().writeCount() == writesAtStart) {
        long bytes = BYTES_PER_LIST + (long) BYTES_PER_ENTRY * list.size();
        if (keptBytes + bytes > KEPT_BYTES) {
          forget();
        }
        kept.put(node, list);
        keptBytes += bytes;
      }
    }
  }

  /** Reads on where a page ended. */
  private final class NextPage implements Supplier<Neighbours> {
    private final Reading reading;
    private final KeyRange unread;
    private final int size;
    private boolean readBefore;

    NextPage(Reading reading, KeyRange unread, int size) {
      this.reading = reading;
      this.unread = unread;
      this.size = size;
    }

    @Override
    public Neighbours get() {
      watcher.reads(0, size);
      // A page that is read twice must not be collected twice.
      reading.keepable &= !readBefore;
      readBefore = true;
      return reading.decode(txn.data().scan(unread, false, size));
    }
  }
}
