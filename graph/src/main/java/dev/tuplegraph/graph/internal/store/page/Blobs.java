package dev.tuplegraph.graph.internal.store.page;

import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable array of short byte strings. Thread-safe. */
public final class Blobs {
  /** The most bytes in one, so that offsets within a page take two bytes. */
  public static final int LONGEST = 1000;

  /** What {@link #compareText} gives for any other entry, such as null. */
  public static final int NO_TEXT = 2;

  private static final int PAGE_BITS = 6;

  /** The entries in a page. */
  public static final int PAGE = 1 << PAGE_BITS;

  private static final VarHandle OFFSET =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

  private final Pages pages;
  private final int size;

  private Blobs(Pages pages, int size) {
    this.pages = pages;
    this.size = size;
  }

  public int size() {
    return size;
  }

  public PageFile file() {
    return pages.file();
  }

  /** A prefix, and then an entry. */
  public byte[] get(int index, byte[] prefix) {
    byte[] page = pages.get(index >>> PAGE_BITS);
    int start = start(page, index);
    int length = end(page, index) - start;
    byte[] both = Arrays.copyOf(prefix, prefix.length + length);
    System.arraycopy(page, start, both, prefix.length, length);
    return both;
  }

  /** An entry that is a CBOR item. */
  public @Nullable Object item(int index) {
    byte[] page = pages.get(index >>> PAGE_BITS);
    return new CborReader(page, start(page, index)).value();
  }

  /**
   * Compares an entry that is a CBOR text with some UTF-8, giving -1, 0 or 1; or gives {@link
   * #NO_TEXT}.
   */
  public int compareText(int index, byte[] utf8) {
    byte[] page = pages.get(index >>> PAGE_BITS);
    int start = CborReader.textAt(page, start(page, index));
    return start < 0
        ? NO_TEXT
        : Integer.signum(
            Arrays.compareUnsigned(page, start, end(page, index), utf8, 0, utf8.length));
  }

  /** As {@link Longs#search}, for the bytes of {@code key} from {@code keyFrom} on. */
  public int search(byte[] key, int keyFrom, int from, int to) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      byte[] page = pages.get(middle >>> PAGE_BITS);
      int order =
          Arrays.compareUnsigned(
              page, start(page, middle), end(page, middle), key, keyFrom, key.length);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ~low;
  }

  private static int start(byte[] page, int index) {
    return (char) OFFSET.get(page, offsetAt(index & (PAGE - 1)));
  }

  private static int end(byte[] page, int index) {
    return (char) OFFSET.get(page, offsetAt((index & (PAGE - 1)) + 1));
  }

  private static int offsetAt(int place) {
    return PageFile.HEADER + Character.BYTES * place;
  }

  /** Writes what {@link #described} needs to find it again. */
  public void describe(CborWriter out) {
    pages.describe(out.integer(size));
  }

  public static Blobs described(CborReader in, PageFile file) {
    int size = (int) in.integer();
    return new Blobs(Pages.described(in, file), size);
  }

  /** Writes one array into a file, which others may be writing to meanwhile. Not thread-safe. */
  public static final class Writer {
    private final Pages.Writer pages;
    private byte[] page = new byte[1024];
    private int used = offsetAt(PAGE + 1);
    private int size;

    public Writer(PageFile file) {
      pages = new Pages.Writer(file);
    }

    /**
     * Adds the bytes of {@code source} from {@code from} on, which are at most {@link #LONGEST}.
     */
    public void add(byte[] source, int from) {
      int length = source.length - from;
      if (used + length > page.length) {
        page = Arrays.copyOf(page, 2 * (used + length));
      }
      System.arraycopy(source, from, page, used, length);
      OFFSET.set(page, offsetAt(size & (PAGE - 1)), (char) used);
      used += length;
      OFFSET.set(page, offsetAt((size & (PAGE - 1)) + 1), (char) used);
      size = Math.incrementExact(size);
      if ((size & (PAGE - 1)) == 0) {
        flush();
      }
    }

    private void flush() {
      pages.add(Arrays.copyOf(page, used));
      used = offsetAt(PAGE + 1);
    }

    public Blobs finish() {
      if ((size & (PAGE - 1)) != 0) {
        flush();
      }
      return new Blobs(pages.finish(), size);
    }
  }
}
