package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Commit;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.graph.internal.store.definitions.Definitions;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The commits to some types that an image has yet to take in. Noting one is quick, because writers
 * wait for it; the first reader who needs it does the rest. Thread-safe.
 */
public final class Journal {
  /**
   * About what a changed key takes beyond its bytes and its targets, once it is in a {@link Delta}.
   */
  private static final int BYTES_PER_CHANGE = 80;

  /** What one commit changed of one type. */
  record Entry(long version, Log log, List<Change> changes) {}

  /** How one type has fared since its image was made. */
  public static final class Log {
    public final TypeDef type;
    private final byte[] prefix;
    private volatile long changes;
    private volatile long bytes;
    private volatile boolean ended;

    /** Null until the first reader, and once the log has ended. */
    volatile @Nullable Delta delta;

    private Log(TypeDef type) {
      this.type = type;
      this.prefix =
          type instanceof RelationDef
              ? Layout.relationPrefix(type.storedName())
              : Layout.prefix(type.storedName());
    }

    /** How many times one of the type's own keys was written. */
    public long changes() {
      return changes;
    }

    /** Whether it has missed a change, so that the type's image is good for its numbers only. */
    public boolean hasEnded() {
      return ended;
    }
  }

  private final Log[] logs;
  private final long budget;
  private final Queue<Entry> entries = new ConcurrentLinkedQueue<>();
  private volatile long bytes;

  /** When it would take more than {@code budget}, the log that takes most ends. */
  public Journal(Collection<TypeDef> types, long budget) {
    this.logs =
        types.stream()
            .map(Log::new)
            .sorted(Comparator.comparing(log -> log.prefix, Bytes.ORDER))
            .toArray(Log[]::new);
    this.budget = budget;
  }

  public List<Log> logs() {
    return List.of(logs);
  }

  public Log log(TypeDef type) {
    return Arrays.stream(logs).filter(log -> log.type.equals(type)).findFirst().orElseThrow();
  }

  /** About how much heap its changes take. */
  public long heapBytes() {
    return bytes;
  }

  /** Whether it is time to fold a log into its image, before the budget runs out. */
  public boolean isHeavy(Log log) {
    return bytes > budget / 2 && log.bytes * logs.length >= bytes;
  }

  /** Takes note of a commit, and tells {@code changed} of each log that it adds to or ends. */
  public synchronized void note(Commit commit, Consumer<Log> changed) {
    List<Change> changes = commit.changes();
    for (int from = 0, to; from < changes.size(); from = to) {
      byte[] key = changes.get(from).key();
      Log log = logOf(key);
      to = from + 1;
      while (log != null
          && to < changes.size()
          && Bytes.startsWithParts(changes.get(to).key(), log.prefix)) {
        to++;
      }
      if (log != null && !log.ended) {
        add(commit.version(), log, List.copyOf(changes.subList(from, to)));
        changed.accept(log);
      } else if (log == null && Definitions.isVersion(key)) {
        endAll(KeyRange.ALL, changed);
      }
    }
    commit.ranges().forEach(range -> endAll(range, changed));
    while (bytes > budget) {
      Log heaviest = Collections.max(logs(), Comparator.comparingLong(log -> log.bytes));
      end(heaviest);
      changed.accept(heaviest);
    }
  }

  private void endAll(KeyRange range, Consumer<Log> changed) {
    for (Log log : logs) {
      if (!log.ended && range.overlaps(KeyRange.subtree(log.prefix))) {
        end(log);
        changed.accept(log);
      }
    }
  }

  private @Nullable Log logOf(byte[] key) {
    int low = 0;
    for (int high = logs.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (Bytes.compare(logs[middle].prefix, key) <= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low > 0 && Bytes.startsWithParts(key, logs[low - 1].prefix) ? logs[low - 1] : null;
  }

  private void add(long version, Log log, List<Change> changes) {
    entries.add(new Entry(version, log, changes));
    charge(log, changes);
  }

  /** Counts changes that go into a log's delta. */
  void charge(Log log, List<Change> changes) {
    long size = 0;
    for (Change change : changes) {
      size += BYTES_PER_CHANGE + change.key().length;
      size += change.value() == null ? 0 : change.value().length;
    }
    charge(log, changes.size(), size);
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only holders of the lock write them.
  synchronized void charge(Log log, int changes, long size) {
    if (!log.ended) {
      log.changes += changes;
      log.bytes += size;
      bytes += size;
    }
    if (log.bytes > budget) {
      end(log);
    }
  }

  /** Gives up on a type. A reader who has its delta already has all that its snapshot needs. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only holders of the lock write it.
  public synchronized void end(Log log) {
    log.ended = true;
    log.delta = null;
    bytes -= log.bytes;
    log.bytes = 0;
    entries.removeIf(entry -> entry.log.equals(log));
  }

  /** The oldest entry that is not {@link #done}, if it is no later than a version. */
  @Nullable Entry next(long version) {
    Entry oldest = entries.peek();
    return oldest != null && oldest.version <= version ? oldest : null;
  }

  @SuppressWarnings("ReferenceEquality") // It may have gone with its log.
  synchronized void done(Entry entry) {
    if (entries.peek() == entry) {
      entries.remove();
    }
  }
}
