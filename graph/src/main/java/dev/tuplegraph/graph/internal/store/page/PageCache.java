package dev.tuplegraph.graph.internal.store.page;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/**
 * Keeps what has been read from pages within a budget, by dropping what has not been used since its
 * last turn. Owners find their items by themselves, without a lock. Thread-safe.
 */
public final class PageCache {
  /** What an item costs beyond its bytes: an array's header, and its place in the queue. */
  private static final int OVERHEAD = 48;

  /** Holds items by index. */
  interface Owner {
    /** Drops an item and returns true, unless it was used since the last call and may be spared. */
    boolean evict(int index, boolean mayBeSpared);

    PageFile file();
  }

  private record Item(Owner owner, int index, int bytes) {}

  private final LongSupplier budget;
  private final IntConsumer pressure;
  private final Deque<Item> items = new ArrayDeque<>();

  private final Set<PageFile> files = new HashSet<>();
  private long bytes;

  /**
   * Makes a cache that shares memory with others.
   *
   * @param budget what it may hold at the moment
   * @param pressure is told the bytes of each item that has to push others out
   */
  public PageCache(LongSupplier budget, IntConsumer pressure) {
    this.budget = budget;
    this.pressure = pressure;
  }

  /** About how much heap its items take. */
  public synchronized long heapBytes() {
    return bytes;
  }

  /** Counts an item that its owner has just begun to hold. */
  void add(Owner owner, int index, int size) {

    boolean full;
    synchronized (this) {
      items.add(new Item(owner, index, size + OVERHEAD));
      bytes += size + OVERHEAD;
      full = trim();
    }
    if (full) {
      pressure.accept(size);
    }
  }

  /** Evicts down to the budget, and returns whether it was above that. */
  public synchronized boolean trim() {
    long most = budget.getAsLong();
    boolean full = bytes > most;
    for (int chances = items.size(); bytes > most && !items.isEmpty(); chances--) {
      Item oldest = items.remove();
      if (oldest.owner.evict(oldest.index, chances > 0)) {
        bytes -= oldest.bytes;
      } else {
        items.add(oldest);
      }
    }
    return full;
  }

  /** Drops all items. */
  public synchronized void clear() {
    items.forEach(item -> item.owner.evict(item.index, false));
    items.clear();
    bytes = 0;
  }

  synchronized void opened(PageFile file) {
    files.add(file);
  }

  /** Closes each file that is read through it, whoever still holds that. */
  public void closeFiles() {
    List<PageFile> open;
    synchronized (this) {
      open = List.copyOf(files);
      files.clear();
      clear();
    }
    open.forEach(PageFile::close);
  }

  /** Drops the items of a file that has been closed. */
  synchronized void forget(PageFile file) {
    files.remove(file);
    items.removeIf(
        item -> {
          boolean own = item.owner.file().equals(file) && item.owner.evict(item.index, false);
          bytes -= own ? item.bytes : 0;
          return own;
        });
  }
}
