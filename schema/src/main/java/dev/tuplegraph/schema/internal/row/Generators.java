package dev.tuplegraph.schema.internal.row;

import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.Generated;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The values of generated columns. A type's sequence has its stored name. */
public final class Generators {
  private Generators() {}

  /** The value for a new row. */
  static @Nullable Object next(Txn txn, TypeDef def, ColumnDef column, Generated how) {
    return switch (how) {
      case AUTO_INCREMENT -> txn.store().sequences().next(txn, def.storedName());
      case NOW, CREATED_AT, UPDATED_AT -> now(txn, column);
      case UUID_V1 -> Uuids.version1(txn.now());
      case UUID_V4 -> UUID.randomUUID();
      case UUID_V7 -> Uuids.version7(txn.now());
      case DELETED_AT -> null;
    };
  }

  /** Keeps an id that a caller chose from being generated later. */
  static void reserve(Txn txn, TypeDef def, Object id) {
    if (!(id instanceof BigInteger big) || big.bitLength() < Long.SIZE) {
      txn.store().sequences().advanceTo(txn, def.storedName(), ((Number) id).longValue());
    }
  }

  /** The transaction's time as the column's type; a date or a time of day is that of UTC. */
  public static Object now(Txn txn, ColumnDef column) {
    Class<?> type = column.type().javaType();
    if (type == LocalDate.class) {
      return LocalDate.ofInstant(txn.now(), ZoneOffset.UTC);
    }
    return type == LocalTime.class
        ? LocalTime.ofInstant(txn.now(), ZoneOffset.UTC)
        : txn.now();
  }

  
}
