package dev.tuplegraph.graph.internal.store.row;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.store.SnapshotCache;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.codec.UniqueKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads table rows in one transaction, through the shared cache where their type allows. */
public final class RowReader {

  private final Txn txn;
  private final RowTypes types;
  private final RowCopies copies;

  public RowReader(Txn txn, Catalog catalog) {
    this(txn, catalog, RowCopies.NONE);
  }

  public RowReader(Txn txn, Catalog catalog, RowCopies copies) {
    this.copies = copies;
    this.txn = txn;
    this.types = RowTypes.of(catalog);
  }

  public Txn txn() {
    return txn;
  }

  public RowTypes types() {
    return types;
  }

  public Catalog catalog() {
    return types.catalog();
  }

  /** The row at a key of any table, even if it is soft-deleted or expired. */
  public @Nullable StoredRow stored(byte[] key) {
    return stored(types.ofKey(key), key);
  }

  /** The row at a key of {@code family}'s hierarchy, even if it is soft-deleted or expired. */
  public @Nullable StoredRow stored(RowType family, byte[] key) {
    List<@Nullable StoredRow> copied = copies.read(txn, family, List.of(key));
    if (copied != null) {
      return copied.get(0);
    }
    long before = txn.data().keysRead();
    StoredRow row = cached(family, key);
    tellOfReads(family, before);
    return row;
  }

  private void tellOfReads(RowType family, long keysBefore) {
    long read = txn.data().keysRead() - keysBefore;
    if (read > 0) {
      copies.readByKey(family.def().root(), read);
    }
  }

  private @Nullable StoredRow cached(RowType family, byte[] key) {
    SnapshotCache cache = txn.store().cache();
    if (family.caching() != RowCachePolicy.UNDECODED) {
      return cache.get(txn, key, types.decoder());
    }
    byte[] value = cache.get(txn, key, SnapshotCache.RAW);
    return value == null ? null : types.decode(family, key, value);
  }

  /** As {@link #stored} for each key, in one call to the engine; null where there is no row. */
  public List<@Nullable StoredRow> storedMany(List<byte[]> keys) {
    List<@Nullable StoredRow> rows = fetchMany(keys);
    CascadingExpiry.prefetch(this, rows);
    return rows;
  }

  List<@Nullable StoredRow> fetchMany(List<byte[]> keys) {
    RowType last = null;
    RowCachePolicy caching = RowCachePolicy.DECODED;
    int runs = 0;
    for (byte[] key : keys) {
      if (last == null || !Bytes.startsWithParts(key, last.keys().prefix())) {
        last = types.ofKey(key);
        caching = caching.max(last.caching());
        runs++;
      }
    }
    List<@Nullable StoredRow> rows =
        last != null && runs == 1 ? copies.read(txn, last, keys) : null;
    if (rows == null) {
      long before = txn.data().keysRead();
      rows =
          caching == RowCachePolicy.UNDECODED
              ? decodeAnew(keys)
              : txn.store().cache().getMany(txn, keys, types.decoder());
      if (last != null) {
        tellOfReads(last, before);
      }
    }
    return rows;
  }

  /**
   * As {@link #storedMany}, for the row that each {@linkplain ReferenceKeys reference} leads to.
   */
  public List<@Nullable StoredRow> targets(List<byte[]> references) {
    List<@Nullable StoredRow> rows = fetchTargets(references);
    CascadingExpiry.prefetch(this, rows);
    return rows;
  }

  List<@Nullable StoredRow> fetchTargets(List<byte[]> references) {
    return types.references().resolve(references, keys -> raw(txn, keys), this::fetchMany);
  }

  /** The row key of each reference, or null where no row has the unique value. It reads no row. */
  public List<byte @Nullable []> rowKeys(List<byte[]> references) {
    return types.references().rowKeys(references, keys -> raw(txn, keys));
  }

  private List<@Nullable StoredRow> decodeAnew(List<byte[]> keys) {
    List<@Nullable StoredRow> rows = new ArrayList<>(keys.size());
    for (byte[] value : txn.store().cache().getMany(txn, keys, SnapshotCache.RAW)) {
      rows.add(value == null ? null : types.decode(keys.get(rows.size()), value));
    }
    return rows;
  }

  /** The undecoded values of keys, such as unique entries, through the cache. */
  public static List<byte @Nullable []> raw(Txn txn, List<byte[]> keys) {
    return txn.store().cache().getMany(txn, keys, SnapshotCache.RAW);
  }

  /** The row at {@code key} if ordinary reads see it and it is of {@code type} or a subtype. */
  public @Nullable StoredRow live(RowType type, byte[] key) {
    StoredRow row = stored(type, key);
    return shows(type.def(), row) ? row : null;
  }

  /** Whether an ordinary read of {@code table} sees the row. */
  public boolean shows(TypeDef table, @Nullable StoredRow row) {
    return row != null && row.isLive(txn) && row.type().def().isA(table);
  }

  /**
   * The live row of {@code type} that has these values in a unique key; of an array, any element.
   */
  public @Nullable StoredRow byUniqueKey(
      RowType type, UniqueKeys unique, @Nullable Object[] values) {
    if (!unique.identifies(values)) {
      throw new InvalidInputException(
          "Nulls are distinct in "
              + unique.def()
              + " of "
              + type.def()
              + ", so "
              + unique.describe(values)
              + " names no single row; give a value, or declare the key with nullsEqual()");
    }
    StoredRow found = null;
    for (byte[] key : unique.exclusiveKeys(values)) {
      byte[] entry = txn.store().cache().get(txn, key, SnapshotCache.RAW);
      StoredRow row = entry == null ? null : live(type, unique.nodeKey(key, entry));
      if (found != null && row != null && !Arrays.equals(found.key(), row.key())) {
        throw new InvalidInputException(
            unique.describe(values)
                + " names both "
                + found.ref()
                + " and "
                + row.ref()
                + " in "
                + unique.def()
                + "; give the elements of one row");
      }
      found = row == null ? found : row;
    }
    return found;
  }

  /** The row as it is now, given what it was earlier in this transaction; null if it has gone. */
  public @Nullable StoredRow refresh(StoredRow row) {
    return txn.data().wrote(row.key()) ? stored(row.type(), row.key()) : row;
  }
}
