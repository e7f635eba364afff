package dev.tuplegraph.graph.internal.store.sort;

import dev.tuplegraph.core.StorageException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Sorted runs in one temporary file, which the system removes even if the process is killed. */
final class RunFile implements AutoCloseable {
  /** What a reader of one run holds. */
  static final int BLOCK = 32 << 10;

  private final Path folder;
  private final FileChannel file;
  private final List<Supplier<RunReader>> runs = new ArrayList<>();
  private long size;

  RunFile(Path folder) {
    this.folder = folder;
    try {
      file =
          FileChannel.open(
              Files.createTempFile(folder, "tuplegraph-sort", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failed(e);
    }
  }

  int runCount() {
    return runs.size();
  }

  long size() {
    return size;
  }

  /** Adds the run that {@code sorted} writes. */
  void append(Consumer<RunWriter> sorted) {
    RunWriter run = new RunWriter(this);
    sorted.accept(run);
    runs.add(run.finish());
  }

  /** Reads each run from its start, in the order they were appended. */
  List<RunReader> readers() {
    return runs.stream().map(Supplier::get).toList();
  }

  void write(byte[] block, int length) {
    try {
      for (ByteBuffer out = ByteBuffer.wrap(block, 0, length); out.hasRemaining(); ) {
        size += file.write(out, size);
      }
    } catch (IOException e) {
      throw failed(e);
    }
  }

  /** Fills the block from {@code from} on, as far as was written, and returns how much it read. */
  int read(long at, byte[] block, int from) {
    int length = (int) Math.min(block.length - from, size - at);
    try {
      for (ByteBuffer in = ByteBuffer.wrap(block, from, length); in.hasRemaining(); ) {
        if (file.read(in, at + in.position() - from) <= 0) {
          throw new IOException("the file ends early");
        }
      }
      return length;
    } catch (IOException e) {
      throw failed(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private StorageException failed(IOException cause) {
    return new StorageException(
        "Cannot sort in the temporary folder %s (%s); make room there or choose another"
            .formatted(folder, cause),
        cause);
  }
}
