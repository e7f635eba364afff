package dev.tuplegraph.schema.internal.write;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.store.ExpiryIndex;
import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.row.ColumnValues;
import dev.tuplegraph.schema.internal.row.IndexKeys;
import dev.tuplegraph.schema.internal.row.RowReader;
import dev.tuplegraph.schema.internal.row.RowType;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.row.UniqueKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Changes table rows in one transaction, with their index entries, expiry entries and constraints.
 * A method that throws may have written in part, so callers run inside {@link Scope#write}.
 *
 * <p>A {@code given} array comes from {@link ColumnValues} and is used up by the call.
 */
public final class RowWriter {

  private static final int BATCH = 1024;

  private final RowReader reader;
  private final Txn txn;
  private final List<DeleteHook> hooks;

  RowWriter(RowReader reader, List<DeleteHook> hooks) {
    this.reader = reader;
    this.txn = reader.txn();
    this.hooks = hooks;
  }

  public RowReader reader() {
    return reader;
  }

  /** Starts one delete call, which may name many rows. */
  public Removal removal() {
    return new Removal(this, hooks);
  }

  /** Inserts a row that lives as long as its table says. */
  public StoredRow insert(RowType type, @Nullable Object[] given) {
    return insert(type, given, Deadlines.initial(txn, (TableDef) type.def()));
  }

  public StoredRow insert(RowType type, @Nullable Object[] given, long deadline) {
    StoredRow row = NewRows.one(txn, type, given, deadline);
    makeRoom(row, txn.get(row.key()));
    put(null, row, null);
    ForeignKeys.check(reader, null, row);
    return row;
  }

  /**
   * Inserts rows that may refer to each other in any order, reading their keys a batch at a time.
   */
  public List<StoredRow> insertMany(RowType type, List<@Nullable Object[]> given) {
    long deadline = Deadlines.initial(txn, (TableDef) type.def());
    List<StoredRow> rows = NewRows.many(txn, type, given, deadline);
    List<List<StoredRow>> batches = new ArrayList<>();
    for (int from = 0; from < rows.size(); from += BATCH) {
      batches.add(rows.subList(from, Math.min(rows.size(), from + BATCH)));
    }
    // All expired holders go first, or their purge would reach new rows that refer to their keys.
    for (List<StoredRow> batch : batches) {
      Probes present = new Probes(txn, batch.stream().map(StoredRow::key).toList());
      batch.forEach(row -> makeRoom(row, present.get(row.key())));
    }
    for (List<StoredRow> batch : batches) {
      Probes unique = new Probes(txn, uniqueEntries(type, batch));
      for (StoredRow row : batch) {
        if (txn.data().wrote(row.key())) {
          makeRoom(row, txn.data().get(row.key()));
        }
        put(null, row, unique);
      }
    }
    ForeignKeys.checkNew(reader, rows);
    return rows;
  }

  /** Purges the value that is stored under a new row's key, or refuses the row. */
  private void makeRoom(StoredRow row, byte @Nullable [] present) {
    if (present != null) {
      StoredRow holder = reader.types().decode(row.type(), row.key(), present);
      if (!holder.isExpired(txn)) {
        throw duplicate(holder);
      }
      purge(List.of(holder));
    }
  }

  private static List<byte[]> uniqueEntries(RowType type, List<StoredRow> rows) {
    List<byte[]> keys = new ArrayList<>();
    for (IndexKeys index : type.indexes()) {
      for (StoredRow row : index.def().unique() ? rows : List.<StoredRow>of()) {
        if (((UniqueKeys) index).identifies(row.values())) {
          keys.add(index.writeParts(row.values()).toBytes());
        }
      }
    }
    return keys;
  }

  /** The error for a new row whose primary key {@code holder} has. */
  private static ConstraintViolationException duplicate(StoredRow holder) {
    TableDef table = holder.table().root();
    return new ConstraintViolationException(
        ConstraintViolationException.Kind.PRIMARY_KEY,
        table.name(),
        "primary key",
        "Duplicate in the primary key "
            + table.primaryKey()
            + " of "
            + table
            + ": "
            + holder.ref()
            + (holder.isDeleted()
                ? " is soft-deleted; restore it or delete it by force"
                : " exists; update, replace or upsert it instead"));
  }

  /** Sets the named columns of a row that this transaction has read. */
  public StoredRow update(StoredRow row, Row changes) {
    return update(row, row.type().columns().given(changes));
  }

  /** Sets the given columns, which may be those of a supertype. */
  public StoredRow update(StoredRow row, @Nullable Object[] given) {
    StoredRow old = reader.refresh(row);
    if (old == null) {
      // The purge of an expired row, earlier in this call, cascaded to it.
      return row;
    }
    @Nullable Object[] values = old.type().columns().forUpdate(txn, old.values(), given);
    for (ColumnDef column : old.table().primaryKey()) {
      Object value = values[column.position()];
      if (value != old.values()[column.position()]
          && !Arrays.equals(old.type().keys().of(values), old.key())) {
        throw new InvalidInputException(
            "The primary key "
                + old.table().primaryKey()
                + " of "
                + old.ref()
                + " cannot change; insert a new row and delete this one");
      }
    }
    StoredRow updated = rewrite(old, values, old.deadline());
    ForeignKeys.check(reader, old, updated);
    return updated;
  }

  /** Gives a row another deadline, or {@link Values#NEVER}. */
  public StoredRow expire(StoredRow row, long deadline) {
    return rewrite(row, row.values(), deadline);
  }

  /** Undoes a soft delete, taking the row's unique values again. A live row is left as it is. */
  public StoredRow restore(StoredRow row) {
    StoredRow old = reader.refresh(row);
    return old == null ? row : old.isDeleted() ? mark(old, false) : old;
  }

  /**
   * Gives a row the values that it had before, asking no validator. A row that it referred to then
   * may have been purged since; that key's delete rule then applies.
   */
  public void revert(StoredRow row, @Nullable Object[] earlier) {
    StoredRow reverted = rewrite(row, earlier, row.deadline());
    Removal removal = removal();
    for (ForeignKeyDef key : row.table().foreignKeys()) {
      byte[] target = reader.types().referredTo(key, reverted.values());
      if (target != null && key.target().mayExpire() && reader.stored(target) == null) {
        removal.applyRule(key, reverted);
      }
    }
    removal.finish();
  }

  /** Removes expired rows through the normal delete path. */
  public void purge(List<StoredRow> expired) {
    Removal removal = removal();
    expired.forEach(removal::forceDelete);
    removal.finish();
  }

  /** Takes away a row and its entries, and nothing that refers to it, even in a frozen table. */
  public static void erase(Txn txn, StoredRow row) {
    txn.data().delete(row.key());
    IndexUpdates.apply(txn, row.type(), row.key(), row.values(), null, (key, holder) -> {});
    ExpiryIndex.ROWS.move(txn, row.key(), row.deadline(), Values.NEVER);
  }

  StoredRow mark(StoredRow row, boolean deleted) {
    ColumnDef deletedAt = Objects.requireNonNull(row.table().deletedAt());
    @Nullable Object[] values = row.type().columns().touch(txn, row.values().clone());
    values[deletedAt.position()] = deleted ? txn.now() : null;
    return rewrite(row, values, row.deadline());
  }

  private StoredRow rewrite(StoredRow old, @Nullable Object[] values, long deadline) {
    old.table().checkWritable();
    return put(old, StoredRow.unstamped(old.key(), old.type(), values, deadline), null);
  }

  private StoredRow put(@Nullable StoredRow old, StoredRow row, @Nullable Probes probes) {
    txn.data().put(row.key(), row.type().encode(row.values(), row.deadline()));
    ExpiryIndex.ROWS.move(
        txn, row.key(), old == null ? Values.NEVER : old.deadline(), row.deadline());
    List<StoredRow> expiredHolders = new ArrayList<>(0);
    IndexUpdates.apply(
        txn,
        probes,
        row.type(),
        row.key(),
        old == null ? null : old.values(),
        row.values(),
        (unique, holderKey) -> {
          StoredRow holder = reader.stored(row.type(), holderKey);
          if (holder == null || !holder.isExpired(txn)) {
            throw unique.taken(row.values(), row.type().keys().ref(holderKey));
          }
          expiredHolders.add(holder);
        });
    // Only now is this row whole, and a purge may cascade to it.
    if (!expiredHolders.isEmpty()) {
      purge(expiredHolders);
    }
    return row;
  }
}
