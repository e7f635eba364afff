package dev.tuplegraph.graph.internal.store.sort;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes one sorted run. Each key and value is written without the bytes that it shares with the
 * one before, after a header of numbers at seven bits to the byte.
 */
final class RunWriter {
  /** Four lengths and an item of five bytes each, and a position of ten. */
  static final int MAX_HEADER = 5 * 5 + 10;

  private final @Nullable RunFile file;
  private final long start;
  private final byte[] block;
  private int size;
  private long entries;

  /** Writes at the end of a file. */
  RunWriter(RunFile file) {
    this.file = file;
    this.start = file.size();
    this.block = new byte[RunFile.BLOCK];
  }

  /** Writes to memory, at most so many bytes. */
  RunWriter(int bytes) {
    this.file = null;
    this.start = 0;
    this.block = new byte[bytes];
  }

  /**
   * Starts an entry. The rest of its key and the rest of its value must be {@link #put} next.
   *
   * @param sharedKey exactly how many bytes the key shares with the one before: a merge needs that
   */
  void begin(
      int sharedKey, int keyLength, int sharedValue, int valueLength, int item, long position) {
    if (block.length - size < MAX_HEADER) {
      flush();
    }
    int at = putNumber(size, sharedKey);
    at = putNumber(at, keyLength);
    at = putNumber(at, sharedValue);
    at = putNumber(at, valueLength);
    at = putNumber(at, Integer.toUnsignedLong(item));
    size = putNumber(at, position);
    entries++;
  }

  void put(byte[] bytes, int from, int length) {
    if (length > block.length - size) {
      putAcrossBlocks(bytes, from, from + length);
    } else {
      System.arraycopy(bytes, from, block, size, length);
      size += length;
    }
  }

  /** Ends the run, and returns what reads it from its start. */
  Supplier<RunReader> finish() {
    if (file == null) {
      return () -> new RunReader(block, entries);
    }
    flush();
    return reading(file, start, entries);
  }

  /** Static, so that the block is not kept. */
  private static Supplier<RunReader> reading(RunFile file, long start, long entries) {
    return () -> new RunReader(file, start, entries);
  }

  private int putNumber(int from, long number) {
    int at = from;
    long rest = number;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      block[at++] = (byte) (rest | 0x80);
    }
    block[at] = (byte) rest;
    return at + 1;
  }

  private void putAcrossBlocks(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at += size) {
      flush();
      size = Math.min(block.length, to - at);
      System.arraycopy(bytes, at, block, 0, size);
    }
  }

  private void flush() {
    Objects.requireNonNull(file).write(block, size);
    size = 0;
  }
}
