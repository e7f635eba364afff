package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.KeyText;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.core.internal.key.SystemKeys;
import dev.tuplegraph.core.internal.value.Values;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The first key parts that belong to the schema. Core stores the list, so that a store opened as a
 * plain {@code Kv} still refuses to write under them.
 */
public final class ManagedPrefixes {
  private static final SnapshotCache.Decoder<Boolean> PRESENCE = (key, value) -> true;

  private ManagedPrefixes() {}

  /** Takes {@code name} for the schema, unless it already has it or plain entries are under it. */
  public static void claim(Txn txn, String name) {
    if (contains(txn, name)) {
      return;
    }
    KeyRange range = KeyRange.subtree(KeyWriter.encode(name));
    for (Iterator<KeyValue> entries = txn.iterate(range, false, 1); entries.hasNext(); ) {
      KeyValue entry = entries.next();
      if (!txn.isPast(Values.deadline(entry.value()))) {
        throw new InvalidInputException(
            "The schema needs the prefix [\"%s\"], which holds plain entries such as %s; move them or choose another name"
                .formatted(name, KeyText.of(entry.key())));
      }
      txn.data().delete(entry.key());
      ExpiryIndex.ENTRIES.move(txn, entry.key(), Values.deadline(entry.value()), Values.NEVER);
    }
    txn.data().put(SystemKeys.MANAGED.key(name), Values.EMPTY);
  }

  /** Gives {@code name} up. The caller clears the keys under it. */
  public static void release(Txn txn, String name) {
    txn.data().delete(SystemKeys.MANAGED.key(name));
  }

  public static boolean contains(Txn txn, String name) {
    return txn.store().cache().get(txn, SystemKeys.MANAGED.key(name), PRESENCE) != null;
  }

  /** All the names, in key order. */
  public static List<String> all(Txn txn) {
    List<String> names = new ArrayList<>();
    txn.iterate(SystemKeys.MANAGED.range(), false)
        .forEachRemaining(entry -> names.add(SystemKeys.MANAGED.reader(entry.key()).nextString()));
    return names;
  }
}
