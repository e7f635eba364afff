package dev.tuplegraph.schema.internal.write;

import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.row.RowReader;
import dev.tuplegraph.schema.internal.row.StoredRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks that written rows refer to live rows. Reading the target is what makes the write conflict
 * with its deletion. A reference with a null part refers to nothing.
 */
final class ForeignKeys {
  private static final int BATCH = 1024;

  private record Reference(StoredRow row, ForeignKeyDef key, byte[] target) {}

  private ForeignKeys() {}

  /** Checks the references that {@code row} has and {@code old} had not. */
  static void check(RowReader reader, @Nullable StoredRow old, StoredRow row) {
    if (!row.table().foreignKeys().isEmpty()) {
      List<Reference> references = new ArrayList<>();
      collect(reader, old, row, references);
      verify(reader, references);
    }
  }

  static void checkNew(RowReader reader, List<StoredRow> rows) {
    List<Reference> references = new ArrayList<>();
    for (StoredRow row : rows) {
      collect(reader, null, row, references);
      if (references.size() >= BATCH) {
        verify(reader, references);
        references.clear();
      }
    }
    verify(reader, references);
  }

  /** The error for a reference to a row that is not there. */
  private static ConstraintViolationException missing(
      ForeignKeyDef key, NodeRef row, NodeRef target) {
    return violation(
        key,
        "The "
            + key
            + " is broken: "
            + row
            + " refers to "
            + target
            + ", which is no live row of "
            + key.target()
            + "; insert or restore that first");
  }

  static ConstraintViolationException violation(ForeignKeyDef key, String message) {
    return new ConstraintViolationException(
        ConstraintViolationException.Kind.FOREIGN_KEY, key.source().name(), key.name(), message);
  }

  private static void collect(
      RowReader reader, @Nullable StoredRow old, StoredRow row, List<Reference> references) {
    for (ForeignKeyDef key : row.table().foreignKeys()) {
      byte[] target = reader.types().referredTo(key, row.values());
      if (target != null
          && (old == null
              || !Arrays.equals(target, reader.types().referredTo(key, old.values())))) {
        references.add(new Reference(row, key, target));
      }
    }
  }

  private static void verify(RowReader reader, List<Reference> references) {
    List<byte[]> keys = new ArrayList<>(references.size());
    references.forEach(reference -> keys.add(reference.target()));
    List<@Nullable StoredRow> targets = reader.storedMany(keys);
    for (int i = 0; i < keys.size(); i++) {
      Reference reference = references.get(i);
      if (!reader.shows(reference.key().target(), targets.get(i))) {
        throw missing(
            reference.key(), reference.row().ref(), reader.types().ref(reference.target()));
      }
    }
  }
}
