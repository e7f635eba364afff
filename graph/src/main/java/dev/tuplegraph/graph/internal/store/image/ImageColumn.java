package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.graph.internal.store.page.Blobs;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.UnreadablePage;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.codec.NodeKeys;
import dev.tuplegraph.schema.internal.type.TypedValues;
import org.jspecify.annotations.Nullable;

/** One column's values for a run of nodes. Immutable and thread-safe. */
public sealed interface ImageColumn {
  /** A value as a row holds it in CBOR. */
  @Nullable Object stored(int at);

  /** A value as a decoded row holds it. */
  @Nullable Object value(int at);

  /** The value of a type that a stored one stands for. */
  static @Nullable Object decode(ColumnType<?> type, @Nullable Object stored) {
    try {
      return stored == null ? null : type.fromStored(stored);
    } catch (RuntimeException e) {
      // Reading the row itself gives the error that names it.
      throw new UnreadablePage("A value is no " + type.name(), e);
    }
  }

  /** A column in which each value is told by a long, so that it can be tested and copied as one. */
  sealed interface Packed extends ImageColumn {
    /** What {@link #makeSortable} gives for null and for NaN. */
    long UNSORTED = Long.MIN_VALUE;

    Longs longs();

    /**
     * Replaces each long by one that sorts as its value does, or by {@link #UNSORTED}. The type
     * must have an order.
     */
    void makeSortable(long[] longs);

    /** The value that a long stands for. */
    @Nullable Object valueOf(long bits);

    /** The same column with its longs in another order. */
    Packed over(Longs reordered);

    @Override
    default @Nullable Object value(int at) {
      return valueOf(longs().get(at));
    }
  }

  /** Few different values, each of which is held once. The longs are places in that dictionary. */
  record Coded(Longs longs, Dictionary dictionary) implements Packed {
    @Override
    public @Nullable Object stored(int at) {
      return dictionary.stored()[longs.getInt(at)];
    }

    @Override
    public @Nullable Object valueOf(long bits) {
      return dictionary.values()[(int) bits];
    }

    @Override
    public void makeSortable(long[] codes) {
      int[] order = dictionary.order();
      for (int i = 0; i < codes.length; i++) {
        int place = order[(int) codes[i]];
        codes[i] = place < 0 ? UNSORTED : place;
      }
    }

    @Override
    public Coded over(Longs reordered) {
      return new Coded(reordered, dictionary);
    }
  }

  /**
   * Values that are stored as integers, or as doubles and then held as their bits.
   *
   * @param absent the long that stands for null, and for no other value
   */
  record Numbers(Longs longs, ColumnType<?> type, boolean floating, long absent) implements Packed {
    @Override
    public @Nullable Object stored(int at) {
      return storedOf(longs.get(at));
    }

    private @Nullable Object storedOf(long bits) {
      if (bits == absent) {
        return null;
      }
      return floating ? (Object) Double.longBitsToDouble(bits) : (Object) bits;
    }

    @Override
    public @Nullable Object valueOf(long bits) {
      return decode(type, storedOf(bits));
    }

    @Override
    public void makeSortable(long[] all) {
      for (int i = 0; i < all.length; i++) {
        all[i] = sortable(all[i]);
      }
    }

    private long sortable(long bits) {
      if (bits == absent || (floating && Double.isNaN(Double.longBitsToDouble(bits)))) {
        return UNSORTED;
      }
      return floating && bits < 0 ? -(bits & Long.MAX_VALUE) : bits;
    }

    @Override
    public Numbers over(Longs reordered) {
      return new Numbers(reordered, type, floating, absent);
    }
  }

  /** Any other values, each as its CBOR. Only a wide image has these. */
  record Items(Blobs items, ColumnType<?> type) implements ImageColumn {
    @Override
    public @Nullable Object stored(int at) {
      return items.item(at);
    }

    @Override
    public @Nullable Object value(int at) {
      return decode(type, items.item(at));
    }
  }

  /** A part of the primary key, which the keys hold already. */
  record KeyPart(KeyList keys, NodeKeys layout, int part, ColumnType<?> type)
      implements ImageColumn {
    @Override
    public @Nullable Object stored(int at) {
      return TypedValues.toStored(type, value(at));
    }

    @Override
    public Object value(int at) {
      return keys instanceof KeyList.Integers integers
          ? type.fromStored(integers.id(at))
          : layout.values(keys.key(at))[part];
    }
  }
}
