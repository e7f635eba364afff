package dev.tuplegraph.graph.internal.store.sort;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link RunWriter} wrote. Its fields hold one entry, until the next is read. */
final class RunReader {
  byte[] key = new byte[Words.SLACK];
  int keyLength;
  byte[] value = new byte[Words.SLACK];
  int valueLength;
  int item;
  long position;

  private final @Nullable RunFile file;
  private final byte[] block;
  private long fileAt;
  private int at;
  private int limit;
  private long left;

  RunReader(RunFile file, long start, long entries) {
    this.file = file;
    this.block = new byte[RunFile.BLOCK];
    this.fileAt = start;
    this.left = entries;
  }

  RunReader(byte[] run, long entries) {
    this.file = null;
    this.block = run;
    this.limit = run.length;
    this.left = entries;
  }

  /** Returns how many bytes the next key shares with the one before, or -1 at the end. */
  int next() {
    if (left == 0) {
      return -1;
    }
    left--;
    if (limit - at < RunWriter.MAX_HEADER) {
      refill();
    }
    int sharedKey = (int) number();
    keyLength = (int) number();
    int sharedValue = (int) number();
    valueLength = (int) number();
    item = (int) number();
    position = number();
    key = fill(key, sharedKey, keyLength);
    value = fill(value, sharedValue, valueLength);
    return sharedKey;
  }

  private long number() {
    byte next = block[at++];
    long number = next & 0x7f;
    for (int shift = 7; next < 0; shift += 7) {
      next = block[at++];
      number |= (next & 0x7fL) << shift;
    }
    return number;
  }

  private byte[] fill(byte[] last, int from, int to) {
    if (to - from > limit - at || to + Words.SLACK > last.length || last.length > RunFile.BLOCK) {
      return fillAcrossBlocks(last, from, to);
    }
    System.arraycopy(block, at, last, from, to - from);
    at += to - from;
    return last;
  }

  /** Fits the array to the entry, so that one large entry does not leave each run holding much. */
  private byte[] fillAcrossBlocks(byte[] last, int from, int to) {
    byte[] bytes = Arrays.copyOf(last, to + 4 * Words.SLACK);
    for (int done = from; done < to; ) {
      if (at == limit) {
        refill();
      }
      int length = Math.min(limit - at, to - done);
      System.arraycopy(block, at, bytes, done, length);
      at += length;
      done += length;
    }
    return bytes;
  }

  private void refill() {
    if (file != null) {
      int kept = limit - at;
      System.arraycopy(block, at, block, 0, kept);
      int read = file.read(fileAt, block, kept);
      fileAt += read;
      at = 0;
      limit = kept + read;
    }
  }
}
