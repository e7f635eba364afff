package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.key.SystemKeys;
import dev.tuplegraph.core.internal.value.Values;

/** The version of the stored format. */
final class Format {
  static final long VERSION = 1;
  private static final byte[] KEY = SystemKeys.FORMAT.key();

  private Format() {}

  /** Refuses a store of a newer format, and marks a new store as having this one. */
  static void establish(Store store) {
    if (!store.read(Format::isMarked) && !store.options().readOnly()) {
      store.write(
          txn -> {
            if (!isMarked(txn)) {
              txn.data().put(KEY, Values.ofU64(VERSION));
            }
            return null;
          });
    }
  }

  private static boolean isMarked(Txn txn) {
    byte[] stored = txn.data().get(KEY);
    if (stored != null && Values.u64(stored) != VERSION) {
      throw new InvalidInputException(
          "The store has format %d, and this tuplegraph reads format %d; use a newer tuplegraph"
              .formatted(Values.u64(stored), VERSION));
    }
    return stored != null;
  }
}
