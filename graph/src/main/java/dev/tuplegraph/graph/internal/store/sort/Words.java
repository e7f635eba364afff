package dev.tuplegraph.graph.internal.store.sort;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads and writes byte arrays eight bytes at a time. */
final class Words {
  /** How many bytes an array must have beyond the last one that counts. */
  static final int SLACK = Long.BYTES;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private Words() {}

  static long get(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static void put(byte[] bytes, int at, long word) {
    LONGS.set(bytes, at, word);
  }

  /** How many bytes are the same from these two places on, up to {@code most}. */
  static int shared(byte[] a, int atA, byte[] b, int atB, int most) {
    for (int same = 0; same < most; same += Long.BYTES) {
      long difference = get(a, atA + same) ^ get(b, atB + same);
      if (difference != 0) {
        return Math.min(most, same + (Long.numberOfLeadingZeros(difference) >>> 3));
      }
    }
    return most;
  }
}
