package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.internal.store.image.Dictionary;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.page.Blobs;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import dev.tuplegraph.schema.internal.draft.TypeFacts;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes one column in the most compact form that its values allow. It starts with a dictionary,
 * and writes what it has again in a plainer form whenever a value does not fit.
 */
final class ColumnWriter {
  private static final int MOST_CODES = 4096;
  private static final int MOST_DICTIONARY_BYTES = 128 << 10;

  /** A NaN that no column holds. */
  private static final long NO_DOUBLE = -1;

  private final PageFile file;
  private final ColumnType<?> type;
  private final boolean wide;
  private @Nullable Form form;
  private int size;

  private interface Form {
    /** Returns false, and changes nothing, if the value does not fit. */
    boolean add(@Nullable Object stored);

    ImageColumn finish();

    /** The form to try next, after {@code refused}. */
    @Nullable Form next(@Nullable Object refused);
  }

  /**
   * Unless it is {@code wide}, a column of many different values is kept only if they are numbers.
   */
  ColumnWriter(PageFile file, ColumnType<?> type, boolean wide) {
    this.file = file;
    this.type = type;
    this.wide = wide;
    this.form = TypedValues.isImmutable(type) ? new Codes() : items();
  }

  private @Nullable Form items() {
    return wide && !TypeFacts.isUnknown(type) ? new Items() : null;
  }

  void add(@Nullable Object stored) {
    while (form != null && !form.add(stored)) {
      Form full = form;
      form = full.next(stored);
      if (form != null) {
        ImageColumn written = full.finish();
        int count = size;
        size = 0;
        for (int i = 0; i < count; i++) {
          add(written.stored(i));
        }
      }
    }
    size++;
  }

  /** Null if the column is left out. */
  @Nullable ImageColumn finish() {
    return form == null ? null : form.finish();
  }

  private static byte[] cbor(@Nullable Object stored) {
    return new CborWriter(new byte[0]).value(stored).toBytes();
  }

  private final class Codes implements Form {
    private final Map<@Nullable Object, Integer> codes = new HashMap<>();
    private final Longs.Writer longs = new Longs.Writer(file);
    private final Blobs.Writer items = new Blobs.Writer(file);
    private int bytes;

    @Override
    public boolean add(@Nullable Object stored) {
      boolean plain = !(stored instanceof byte[] || stored instanceof List);
      Object key = plain ? stored : new ByteKey(cbor(stored));
      Integer code = codes.get(key);
      if (code == null) {
        byte[] item = cbor(stored);
        if (codes.size() == MOST_CODES
            || item.length > Blobs.LONGEST
            || bytes + item.length > MOST_DICTIONARY_BYTES) {
          return false;
        }
        code = codes.size();
        codes.put(key, code);
        items.add(item, 0);
        bytes += item.length;
      }
      longs.add(code);
      return true;
    }

    @Override
    public ImageColumn finish() {
      return new ImageColumn.Coded(longs.finish(), new Dictionary(items.finish(), type));
    }

    @Override
    public @Nullable Form next(@Nullable Object refused) {
      if (refused instanceof Double) {
        return new Numbers(true, NO_DOUBLE);
      }
      // Null is packed best as a number near the others, and most columns have no negative one.
      return refused instanceof Long
          ? new Numbers(false, -1)
          : refused == null ? likeOthers() : items();
    }

    private @Nullable Form likeOthers() {
      return next(codes.keySet().stream().findFirst().orElseThrow());
    }
  }

  private final class Numbers implements Form {
    private final boolean floating;
    private final long absent;
    private final Longs.Writer longs = new Longs.Writer(file);

    Numbers(boolean floating, long absent) {
      this.floating = floating;
      this.absent = absent;
    }

    @Override
    public boolean add(@Nullable Object stored) {
      long bits =
          floating && stored instanceof Double number
              ? Double.doubleToLongBits(number)
              : !floating && stored instanceof Long whole ? whole : absent;
      if (stored != null && bits == absent) {
        return false;
      }
      longs.add(bits);
      return true;
    }

    @Override
    public ImageColumn finish() {
      return new ImageColumn.Numbers(longs.finish(), type, floating, absent);
    }

    @Override
    public @Nullable Form next(@Nullable Object refused) {
      boolean wasTaken = !floating && refused instanceof Long && absent != Long.MIN_VALUE;
      return wasTaken ? new Numbers(false, Long.MIN_VALUE) : items();
    }
  }

  private final class Items implements Form {
    private final Blobs.Writer items = new Blobs.Writer(file);

    @Override
    public boolean add(@Nullable Object stored) {
      byte[] item = cbor(stored);
      if (item.length <= Blobs.LONGEST) {
        items.add(item, 0);
      }
      return item.length <= Blobs.LONGEST;
    }

    @Override
    public ImageColumn finish() {
      return new ImageColumn.Items(items.finish(), type);
    }

    @Override
    public @Nullable Form next(@Nullable Object refused) {
      return null;
    }
  }
}
