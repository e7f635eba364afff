package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.store.link.InverseKey;
import dev.tuplegraph.graph.internal.store.link.LinkTypes;
import dev.tuplegraph.graph.internal.store.sort.SortCursor;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Parses sorted inverse keys. Those of one player in one role, which come together, cost one parse.
 */
final class InverseKeys {
  private final Catalog catalog;
  private byte[] prefix = new byte[0];
  private @Nullable InverseKey last;

  InverseKeys(Catalog catalog) {
    this.catalog = catalog;
  }

  /** The first key of this player and role: the same object for all of them. */
  InverseKey groupOf(byte[] key) {
    if (last == null || !Bytes.startsWithParts(key, prefix)) {
      last = Objects.requireNonNull(InverseKey.parse(catalog, key));
      prefix =
          LinkTypes.of(catalog)
              .get(last.role().relation())
              .inversePrefix(last.player(), last.role());
    }
    return last;
  }

  /** Passes the entries that follow with the player and role of the last key that was parsed. */
  void skipGroup(SortCursor entries) {
    if (entries.hasEntry() && entries.sharedLength() >= prefix.length) {
      entries.advanceBeyond(prefix.length);
    }
  }
}
