package dev.tuplegraph.graph.internal.store.page;

import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * An immutable array of longs. Each page holds its least value, and the others' distances from that
 * in as few bits as the greatest needs. Thread-safe.
 */
public final class Longs {
  private static final int PAGE_BITS = 10;

  /** The entries in a page. */
  public static final int PAGE = 1 << PAGE_BITS;

  private static final int WIDTH_AT = PageFile.HEADER;
  private static final int LEAST_AT = WIDTH_AT + 1;
  private static final int DATA_AT = LEAST_AT + Long.BYTES;

  /**
   * An entry is read as the eight bytes from the one it starts in, so wider ones take all 64 bits.
   */
  private static final int MOST_PACKED_BITS = 56;

  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final Pages pages;
  private final int size;

  private Longs(Pages pages, int size) {
    this.pages = pages;
    this.size = size;
  }

  public int size() {
    return size;
  }

  public long get(int index) {
    byte[] page = pages.get(index >>> PAGE_BITS);
    int width = page[WIDTH_AT];
    return (long) LONG.get(page, LEAST_AT)
        + (bits(page, (index & (PAGE - 1)) * width) & mask(width));
  }

  /**
   * An entry in the upper half, and the next one in the lower. Both must be ints that are not
   * negative.
   */
  public long getTwo(int index) {
    int first = index & (PAGE - 1);
    if (first == PAGE - 1) {
      return get(index) << Integer.SIZE | get(index + 1);
    }
    byte[] page = pages.get(index >>> PAGE_BITS);
    int width = page[WIDTH_AT];
    long least = (long) LONG.get(page, LEAST_AT);
    long mask = mask(width);
    return ((least + (bits(page, first * width) & mask)) << Integer.SIZE)
        | (least + (bits(page, (first + 1) * width) & mask));
  }

  /** Reads a byte of an entry if its page is cached, so that the processor fetches it meanwhile. */
  public int touch(int index) {
    byte[] page = pages.ifCached(index >>> PAGE_BITS);
    return page == null ? 0 : page[DATA_AT + (((index & (PAGE - 1)) * page[WIDTH_AT]) >>> 3)];
  }

  /**
   * Sets the bit for each of {@code count} entries plus {@code add}, and appends to {@code out}
   * those whose bit was clear. It has no branch, since "seen before" cannot be predicted.
   *
   * @param at where to append; there must be room for all
   * @return the place after the last that was appended
   */
  public int readNew(int from, int count, int add, long[] seen, int[] out, int at) {
    int next = at;
    for (int done = 0; done < count; ) {
      byte[] page = pages.get((from + done) >>> PAGE_BITS);
      int first = (from + done) & (PAGE - 1);
      int end = Math.min(count, done + PAGE - first);
      int width = page[WIDTH_AT];
      int mask = (int) mask(width);
      int least = (int) (long) LONG.get(page, LEAST_AT) + add;
      for (int bit = first * width; done < end; done++, bit += width) {
        int value = least + ((int) bits(page, bit) & mask);
        long word = seen[value >>> 6];
        seen[value >>> 6] = word | (1L << value);
        out[next] = value;
        next += (int) (~word >>> value) & 1;
      }
    }
    return next;
  }

  public int getInt(int index) {
    return (int) get(index);
  }

  /** Copies {@code count} entries from {@code from} on into {@code out}, each plus {@code add}. */
  public void read(int from, int count, int add, int[] out, int at) {
    for (int done = 0; done < count; ) {
      byte[] page = pages.get((from + done) >>> PAGE_BITS);
      int first = (from + done) & (PAGE - 1);
      int end = Math.min(count, done + PAGE - first);
      int width = page[WIDTH_AT];
      int mask = (int) mask(width);
      int least = (int) (long) LONG.get(page, LEAST_AT) + add;
      unpack(page, first * width, width, least, mask, out, at + done, end - done);
      done = end;
    }
  }

  private static void unpack(
      byte[] page, int firstBit, int width, int least, int mask, int[] out, int at, int count) {
    int i = 0;
    int bit = firstBit;
    if (3 * width <= MOST_PACKED_BITS + 1) {
      for (; i + 2 < count; i += 3, bit += 3 * width) {
        long three = bits(page, bit);
        out[at + i] = least + ((int) three & mask);
        out[at + i + 1] = least + ((int) (three >>> width) & mask);
        out[at + i + 2] = least + ((int) (three >>> (2 * width)) & mask);
      }
    } else if (2 * width <= MOST_PACKED_BITS + 1) {
      for (; i + 1 < count; i += 2, bit += 2 * width) {
        long two = bits(page, bit);
        out[at + i] = least + ((int) two & mask);
        out[at + i + 1] = least + ((int) (two >>> width) & mask);
      }
    }
    for (; i < count; i++, bit += width) {
      out[at + i] = least + ((int) bits(page, bit) & mask);
    }
  }

  /** Copies {@code count} entries from {@code from} on into {@code out}. */
  public void read(int from, int count, long[] out, int at) {
    for (int done = 0; done < count; ) {
      int first = (from + done) & (PAGE - 1);
      int taken = Math.min(count - done, PAGE - first);
      unpack(pages.get((from + done) >>> PAGE_BITS), first, taken, out, at + done);
      done += taken;
    }
  }

  /** Copies the page that starts at {@code from} into {@code out}, without caching it. */
  public void peekPage(int from, long[] out) {
    unpack(pages.peek(from >>> PAGE_BITS), 0, Math.min(PAGE, size - from), out, 0);
  }

  private static void unpack(byte[] page, int first, int count, long[] out, int at) {
    int width = page[WIDTH_AT];
    long mask = mask(width);
    long least = (long) LONG.get(page, LEAST_AT);
    for (int i = 0, bit = first * width; i < count; i++, bit += width) {
      out[at + i] = least + (bits(page, bit) & mask);
    }
  }

  /**
   * The index of a value among the ascending entries from {@code from} up to {@code to}, or the
   * complement of the index that it would have.
   */
  public int search(long value, int from, int to) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      long found = get(middle);
      if (found == value) {
        return middle;
      } else if (found < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ~low;
  }

  private static long bits(byte[] page, int bit) {
    return (long) LONG.get(page, DATA_AT + (bit >>> 3)) >>> (bit & 7);
  }

  private static long mask(int width) {
    return width == Long.SIZE ? -1 : (1L << width) - 1;
  }

  /** Writes what {@link #described} needs to find it again. */
  public void describe(CborWriter out) {
    pages.describe(out.integer(size));
  }

  public static Longs described(CborReader in, PageFile file) {
    int size = (int) in.integer();
    return new Longs(Pages.described(in, file), size);
  }

  /** Writes one array into a file, which others may be writing to meanwhile. Not thread-safe. */
  public static final class Writer {
    private final Pages.Writer pages;
    private final long[] waiting = new long[PAGE];
    private int size;

    public Writer(PageFile file) {
      pages = new Pages.Writer(file);
    }

    public int size() {
      return size;
    }

    public void add(long value) {
      waiting[size & (PAGE - 1)] = value;
      size = Math.incrementExact(size);
      if ((size & (PAGE - 1)) == 0) {
        pack(PAGE);
      }
    }

    public Longs finish() {
      if ((size & (PAGE - 1)) != 0) {
        pack(size & (PAGE - 1));
      }
      return new Longs(pages.finish(), size);
    }

    private void pack(int count) {
      long least = Long.MAX_VALUE;
      long greatest = Long.MIN_VALUE;
      for (int i = 0; i < count; i++) {
        least = Math.min(least, waiting[i]);
        greatest = Math.max(greatest, waiting[i]);
      }
      int needed = Long.SIZE - Long.numberOfLeadingZeros(greatest - least);
      int width = needed > MOST_PACKED_BITS ? Long.SIZE : needed;
      byte[] page = new byte[DATA_AT + count * width / Byte.SIZE + Long.BYTES];
      page[WIDTH_AT] = (byte) width;
      LONG.set(page, LEAST_AT, least);
      long unwritten = 0;
      for (int i = 0, bit = 0; i < count; i++, bit += width) {
        long word = unwritten | (waiting[i] - least) << (bit & 7);
        LONG.set(page, DATA_AT + (bit >>> 3), word);
        unwritten = width == Long.SIZE ? 0 : word >>> (((bit & 7) + width) & ~7);
      }
      pages.add(page);
    }
  }
}
