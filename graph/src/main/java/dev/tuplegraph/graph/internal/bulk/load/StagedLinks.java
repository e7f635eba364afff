package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Limits;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.graph.internal.store.link.LinkPacker;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.sort.ExternalSort;
import dev.tuplegraph.graph.internal.store.sort.SortCursor;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The relations of a load. Not thread-safe. */
final class StagedLinks implements AutoCloseable {
  /** The staged relations of one type. */
  private static final class Batch {
    final LinkType type;
    final LinkPacker packer;
    final byte[] prefix;
    long firstId;
    long lastId;
    long count;
    boolean ascending = true;

    Batch(LinkType type) {
      this.type = type;
      this.packer = new LinkPacker(type);
      this.prefix = type.rowType().keys().prefix();
    }

    void note(long id) {
      if (count++ == 0) {
        firstId = id;
      } else if (id <= lastId) {
        ascending = false;
      }
      lastId = id;
    }
  }

  /** By the node key of each relation, which is not stored: its own entries, packed. */
  final ExternalSort own;

  final ExternalSort inverse;
  private final Map<LinkType, Batch> batches = new HashMap<>();
  private long ownBytes;

  StagedLinks(Path folder) {
    own = new ExternalSort(folder);
    inverse = new ExternalSort(folder);
  }

  /** Its id is claimed even if this throws because an entry is too large. */
  void add(Item item, StoredLink link) {
    Batch batch = batches.computeIfAbsent(link.type(), Batch::new);
    LinkPacker packer = batch.packer;
    batch.note(link.id());
    KeyWriter key = packer.nodeKey(link.id());
    try {
      addOwn(item, link, packer, key);
    } catch (RuntimeException e) {
      item.addTo(own, key.toBytes(), new byte[0]);
      throw e;
    }
    for (RoleDef role : link.type().def().roles()) {
      addInverse(item, link, packer, role);
    }
  }

  private void addOwn(Item item, StoredLink link, LinkPacker packer, KeyWriter key) {
    CborWriter packed = packer.pack(link);
    // Their keys hold only names and an id, and so are within the limit.
    if (packed.size() > Limits.VALUE_BYTES) {
      link.ownEntries().forEach(entry -> Limits.checkValue(entry.key(), entry.value()));
    }
    add(own, item, key, packed);
    ownBytes += packer.unpackedBytes(Staging.ENTRY_OVERHEAD);
  }

  private void addInverse(Item item, StoredLink link, LinkPacker packer, RoleDef role) {
    CborWriter value = packer.inverseValue(role);
    for (byte[] player : link.players().of(role)) {
      KeyWriter key = packer.inverseKey(player, role, link.id());
      if (key.size() > Limits.KEY_BYTES) {
        Limits.checkKey(key.toBytes());
      }
      add(inverse, item, key, value);
    }
  }

  private static void add(ExternalSort sort, Item item, KeyWriter key, CborWriter value) {
    sort.add(
        key.buffer(), key.size(), value.buffer(), value.size(), item.number(), item.position());
  }

  /** About how much memory their own entries would take in a transaction. */
  long ownTransactionBytes() {
    return ownBytes;
  }

  /** Whether this is a node key of a type that has staged relations. */
  boolean mayHold(byte[] key) {
    return batches.values().stream().anyMatch(batch -> Bytes.startsWithParts(key, batch.prefix));
  }

  /** True only if no id is given twice or is in the store, which is told without reading them. */
  boolean idsAreFree(StoredNodes store) {
    return batches.values().stream()
        .allMatch(b -> b.ascending && store.hasNone(b.type, b.firstId, b.lastId));
  }

  /** Turns what {@link #own} holds into the entries that are stored. */
  StoredSort.Unpacker unpacker() {
    return new StoredSort.Unpacker() {
      private @Nullable Batch last;

      @Override
      public int unpack(SortCursor entry, List<Change> changes) {
        Batch batch = last;
        if (batch == null || !isOf(batch, entry)) {
          batch = batchOf(entry.key());
          last = batch;
        }
        return batch.packer.unpack(
            entry.keyBytes(), entry.keyLength(), entry.valueBytes(), changes);
      }
    };
  }

  private static boolean isOf(Batch batch, SortCursor entry) {
    int length = batch.prefix.length;
    return entry.keyLength() > length
        && Arrays.equals(entry.keyBytes(), 0, length, batch.prefix, 0, length);
  }

  private Batch batchOf(byte[] key) {
    return batches.values().stream()
        .filter(batch -> Bytes.startsWithParts(key, batch.prefix))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    try (own) {
      inverse.close();
    }
  }
}
