package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.threads.Daemons;
import dev.tuplegraph.core.internal.threads.Futures;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.rocksdb.EnvOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;

/**
 * Writes table files one after another, on a thread of its own, while the caller makes the next
 * changes. Any call may throw the failure of an earlier one. Not thread-safe.
 */
final class TableFiles implements AutoCloseable {
  private static final int MAX_PENDING = 8;

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> Daemons.create("ingest", task));

  /** Each gives the buffer that it has emptied. */
  private final Deque<CompletableFuture<ChangeBuffer>> pending = new ArrayDeque<>();

  private final Options options;
  private final EnvOptions env = new EnvOptions();
  private final ByteBuffer scratch = ChangeBuffer.newScratch();
  private ChangeBuffer buffer = new ChangeBuffer();

  /** Only the thread uses it, until it has done its work. */
  private @Nullable SstFileWriter file;

  private volatile @Nullable Throwable failure;

  TableFiles(Options options) {
    this.options = options;
  }

  void begin(String path) throws RocksDBException {
    send(
        () -> {
          file = new SstFileWriter(env, options);
          file.open(path);
        });
  }

  /** Returns the size of the change. */
  int add(Change change) throws RocksDBException {
    byte[] key = change.key();
    byte[] value = change.value();
    int size = key.length + (value == null ? 0 : value.length);
    if (!buffer.add(key, value)) {
      send(() -> write(change));
      if (size > ChangeBuffer.BYTES) {
        // Large values must not pile up.
        await();
      }
    }
    return size;
  }

  /** Ends the file and syncs it. */
  void finish() throws RocksDBException {
    send(
        () -> {
          try (SstFileWriter last = file()) {
            last.finish();
          }
        });
  }

  /** Waits until all that was asked for is done. */
  void await() throws RocksDBException {
    pending.forEach(Futures::await);
    checkSound();
  }

  /** Has the thread write the buffer and then do {@code next}. */
  private void send(NativeAction next) throws RocksDBException {
    ChangeBuffer full = buffer;
    pending.add(CompletableFuture.supplyAsync(() -> drain(full, next), thread));
    buffer = pending.size() > MAX_PENDING ? Futures.await(pending.remove()) : new ChangeBuffer();
    checkSound();
  }

  private ChangeBuffer drain(ChangeBuffer full, NativeAction next) {
    try {
      if (failure == null) {
        if (!full.isEmpty()) {
          full.drainTo(file(), scratch);
        }
        next.run();
      }
    } catch (RocksDBException | RuntimeException | Error e) {
      failure = e;
    }
    return full;
  }

  private void write(Change change) throws RocksDBException {
    if (change.value() == null) {
      file().delete(change.key());
    } else {
      file().put(change.key(), change.value());
    }
  }

  private SstFileWriter file() {
    return Objects.requireNonNull(file);
  }

  private void checkSound() throws RocksDBException {
    if (failure instanceof RocksDBException e) {
      throw e;
    } else if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
  }

  @Override
  public void close() {
    thread.shutdown();
    pending.forEach(Futures::await);
    if (file != null) {
      file.close();
    }
    env.close();
  }
}
