package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.graph.internal.store.page.Blobs;
import dev.tuplegraph.graph.internal.store.page.Cached;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.Arrays;
import java.util.List;

/**
 * The node keys of one table or relation in key order. A key's place in it is that node's
 * <em>rank</em>. It stays a valid numbering however the type changes. Immutable and thread-safe.
 */
public sealed interface KeyList {
  /** The file that holds it, and nothing else. */
  PageFile file();

  int size();

  /** The rank of a key of its type, or the complement of the number of lesser keys. */
  int find(byte[] key);

  byte[] key(int rank);

  /** Writes what {@link #described} needs to find it again. */
  void describe(CborWriter out);

  static KeyList described(CborReader in, TypeDef type, PageFile file) {
    byte[] prefix = Layout.prefix(type.storedName());
    return hasIntegerKeys(type)
        ? new Integers(file, prefix, Longs.described(in, file), in.integer(), in.integer())
        : new Strings(prefix, Blobs.described(in, file), in.bytes(), Longs.described(in, file));
  }

  /** Whether the keys of a type are one integer each. */
  static boolean hasIntegerKeys(TypeDef type) {
    return !(type instanceof TableDef table)
        || (table.primaryKey().size() == 1
            && List.of(Types.INT, Types.LONG, Types.UINT)
                .contains(table.primaryKey().get(0).type()));
  }

  /** Keys that are one integer each. Where they have no gaps, no page is ever read. */
  record Integers(PageFile file, byte[] prefix, Longs ids, long first, long last)
      implements KeyList {
    @Override
    public int size() {
      return ids.size();
    }

    @Override
    public int find(byte[] key) {
      if (!KeyReader.isLong(key, prefix.length)) {
        return findAny(key);
      }
      return find(new KeyReader(key, prefix.length).nextLong());
    }

    /** As {@link #find(byte[])}, by the integer itself. */
    public int find(long id) {
      if (size() == 0 || id < first) {
        return ~0;
      } else if (id > last) {
        return ~size();
      } else if (isDense()) {
        return (int) (id - first);
      }
      // No id is nearer to either end than its rank is. A distance that overflows is negative.
      long above = id - first;
      long below = last - id;
      return ids.search(
          id,
          below < 0 || below >= size() ? 0 : size() - 1 - (int) below,
          above < 0 || above >= size() ? size() : (int) above + 1);
    }

    /** The bound of a range is no whole key. */
    private int findAny(byte[] key) {
      int low = 0;
      for (int high = size(); low < high; ) {
        int middle = (low + high) >>> 1;
        if (Bytes.compare(key(middle), key) < 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return ~low;
    }

    private boolean isDense() {
      return last - first == size() - 1L;
    }

    public long id(int rank) {
      return isDense() ? first + rank : ids.get(rank);
    }

    @Override
    public byte[] key(int rank) {
      return new KeyWriter(prefix).integer(id(rank)).toBytes();
    }

    @Override
    public void describe(CborWriter out) {
      ids.describe(out);
      out.integer(first).integer(last);
    }
  }

  /** Any other keys. Eight bytes of the first key of each page mostly say which page to read. */
  final class Strings implements KeyList {
    private final byte[] prefix;
    private final Blobs rests;
    private final byte[] shared;
    private final Longs storedFences;
    private final Cached<long[]> fences;

    /**
     * Makes the list of some keys.
     *
     * @param rests what follows {@code prefix} in each key
     * @param shared what all the keys start with
     * @param fences the {@link #fence} of the first key in each page of {@code rests}
     */
    public Strings(byte[] prefix, Blobs rests, byte[] shared, Longs fences) {
      this.prefix = prefix;
      this.rests = rests;
      this.shared = shared;
      this.storedFences = fences;
      this.fences = new Cached<>(rests.file(), this::readFences, all -> Long.BYTES * all.length);
    }

    /** The eight bytes from {@code from} on, as a number that sorts as they do. */
    public static long fence(byte[] key, int from) {
      long bytes = 0;
      for (int at = from; at < from + Long.BYTES; at++) {
        bytes = bytes << Byte.SIZE | (at < key.length ? key[at] & 0xff : 0);
      }
      return bytes ^ Long.MIN_VALUE;
    }

    private long[] readFences() {
      long[] all = new long[storedFences.size()];
      storedFences.read(0, all.length, all, 0);
      return all;
    }

    @Override
    public int find(byte[] key) {
      int length = shared.length;
      int side = Arrays.compareUnsigned(key, 0, Math.min(length, key.length), shared, 0, length);
      if (side != 0) {
        return side < 0 ? ~0 : ~size();
      }
      long[] all = fences.get();
      long fence = fence(key, length);
      int less = countBelow(all, fence, false);
      int noGreater = less < all.length && all[less] == fence ? countBelow(all, fence, true) : less;
      return rests.search(
          key,
          prefix.length,
          Math.max(0, less - 1) * Blobs.PAGE,
          (int) Math.min((long) noGreater * Blobs.PAGE, size()));
    }

    private static int countBelow(long[] sorted, long value, boolean orEqual) {
      int low = 0;
      for (int high = sorted.length; low < high; ) {
        int middle = (low + high) >>> 1;
        if (sorted[middle] < value || (orEqual && sorted[middle] == value)) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    @Override
    public PageFile file() {
      return rests.file();
    }

    @Override
    public int size() {
      return rests.size();
    }

    @Override
    public byte[] key(int rank) {
      return rests.get(rank, prefix);
    }

    @Override
    public void describe(CborWriter out) {
      rests.describe(out);
      storedFences.describe(out.bytes(shared));
    }
  }
}
