package dev.tuplegraph.graph.internal.store.sort;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of entries by key in bounded memory, keeping equal keys in the order they were
 * added. It makes a file only once its buffer is full. Not thread-safe.
 */
public final class ExternalSort implements AutoCloseable {
  /** Larger buffers gain little. */
  public static final long MAX_BUFFER_BYTES = 16 << 20;

  /**
   * A load uses several sorts at once, each with two buffers, and leaves most of the heap to the
   * application.
   */
  private static final int SHARE_OF_HEAP = 48;

  private static final int MIN_RUNS = 8;
  private static final int MAX_RUNS = 512;

  private final Path folder;
  private final int bufferBytes;
  private final HelperThread background = new HelperThread();
  private SortBuffer buffer;

  /** Gives the other buffer, empty, once its entries are in the file. */
  private Supplier<SortBuffer> spare;

  /** How many runs are merged into one. Each holds a block of memory meanwhile. */
  private final int fanIn;

  /**
   * The runs of each file were merged from those of the one before, and so hold earlier entries.
   */
  private final List<RunFile> levels = new ArrayList<>();

  private boolean spilled;

  /** Until the first spill: the buffer as a run, which takes the other buffer's memory. */
  private @Nullable Supplier<RunReader> held;

  private long count;
  private long bytes;

  public ExternalSort(Path folder) {
    this(
        folder, (int) Math.min(MAX_BUFFER_BYTES, Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP));
  }

  /** It holds two buffers of this size. */
  public ExternalSort(Path folder, int bufferBytes) {
    this.folder = folder;
    this.bufferBytes = bufferBytes;
    this.fanIn = Math.max(MIN_RUNS, Math.min(MAX_RUNS, 2 * (bufferBytes / RunFile.BLOCK)));
    this.buffer = new SortBuffer(bufferBytes);
    this.spare = () -> new SortBuffer(bufferBytes);
  }

  public void add(byte[] key, byte[] value, int item, long position) {
    add(key, key.length, value, value.length, item, position);
  }

  /** Adds a copy of the start of each array. */
  public void add(
      byte[] key, int keyLength, byte[] value, int valueLength, int item, long position) {
    held = null;
    if (!buffer.hasRoomFor(keyLength + valueLength)) {
      startSpill();
    }
    buffer.add(key, keyLength, value, valueLength, item, position);
    count++;
    bytes += keyLength + valueLength;
  }

  /** How many entries were added. */
  public long count() {
    return count;
  }

  /** The size of all keys and values that were added. */
  public long bytes() {
    return bytes;
  }

  /** Reads all entries in order. It can be called again, and the result is valid until an add. */
  public Merge sorted() {
    return new Merge(List.of(cursor().entries()));
  }

  /** As {@link #sorted}, without a copy of each entry. */
  public SortCursor cursor() {
    if (!spilled) {
      if (held == null) {
        RunWriter run = new RunWriter(buffer.mostRunBytes());
        buffer.writeSorted(run);
        held = run.finish();
      }
      return new SortCursor(List.of(held.get()));
    }
    if (!buffer.isEmpty()) {
      startSpill();
    }
    awaitSpill();
    List<RunReader> runs = new ArrayList<>();
    levels.forEach(level -> runs.addAll(0, level.readers()));
    return new SortCursor(runs);
  }

  /** Also frees both buffers, since the readers of the runs need their memory. */
  private void awaitSpill() {
    buffer = spare.get();
    buffer.free();
    spare = () -> new SortBuffer(bufferBytes);
  }

  private void startSpill() {
    SortBuffer full = buffer;
    buffer = spare.get();
    spilled = true;
    spare = background.start(() -> spill(full));
  }

  private SortBuffer spill(SortBuffer entries) {
    append(0, entries::writeSorted);
    entries.clear();
    return entries;
  }

  private void append(int level, Consumer<RunWriter> run) {
    if (level == levels.size()) {
      levels.add(new RunFile(folder));
    } else if (levels.get(level).runCount() == fanIn) {
      try (RunFile full = levels.set(level, new RunFile(folder))) {
        append(level + 1, new SortCursor(full.readers())::writeTo);
      }
    }
    levels.get(level).append(run);
  }

  @Override
  public void close() {
    background.close();
    levels.forEach(RunFile::close);
  }
}
