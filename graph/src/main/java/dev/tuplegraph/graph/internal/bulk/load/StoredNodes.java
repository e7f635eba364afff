package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.link.LinkReader;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.row.RowReader;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks up sorted batches of keys in the store, with no point read where their span is empty. */
final class StoredNodes {
  /** A stored row or relation. */
  record Node(TypeDef type, boolean live) {}

  private final Txn txn;
  private final RowTypes types;
  private final LinkReader links;

  StoredNodes(Txn txn, RowTypes types) {
    this.txn = txn;
    this.types = types;
    this.links = new LinkReader(new RowReader(txn, types.catalog()));
  }

  /** The value of each of these ascending keys, or null. */
  List<byte @Nullable []> values(List<byte[]> keys) {
    return keys.isEmpty() || isEmpty(keys.get(0), keys.get(keys.size() - 1))
        ? Collections.<byte @Nullable []>nCopies(keys.size(), null)
        : txn.data().getMany(keys);
  }

  /** The node of each of these ascending node keys, or null. */
  List<@Nullable Node> nodes(List<byte[]> keys) {
    List<@Nullable Node> nodes = new ArrayList<>(keys.size());
    while (nodes.size() < keys.size()) {
      RowType family = types.ofKey(keys.get(nodes.size()));
      int end = nodes.size();
      while (end < keys.size() && Bytes.startsWithParts(keys.get(end), family.keys().prefix())) {
        end++;
      }
      List<byte[]> run = keys.subList(nodes.size(), end);
      if (family.def() instanceof RelationDef relation) {
        addRelations(links.type(relation), run, nodes);
      } else {
        addRows(family, run, nodes);
      }
    }
    return nodes;
  }

  /** As {@link #nodes}, for keys that may also be references to unique keys. */
  List<@Nullable Node> targets(List<byte[]> references) {
    return types.references().resolve(references, this::values, this::nodesInAnyOrder);
  }

  private List<@Nullable Node> nodesInAnyOrder(List<byte[]> keys) {
    List<byte[]> sorted = keys.stream().sorted(Bytes.ORDER).toList();
    List<@Nullable Node> found = nodes(sorted);
    List<@Nullable Node> nodes = new ArrayList<>(keys.size());
    keys.forEach(key -> nodes.add(found.get(Collections.binarySearch(sorted, key, Bytes.ORDER))));
    return nodes;
  }

  boolean isEmpty(KeyRange range) {
    return txn.data().scan(range, false, 1).entries().isEmpty();
  }

  /** Whether no relation has an id from the first to the last. */
  boolean hasNone(LinkType type, long firstId, long lastId) {
    return isEmpty(type.recordKey(firstId), type.recordKey(lastId));
  }

  private boolean isEmpty(byte[] first, byte[] last) {
    return isEmpty(new KeyRange(first, KeyRange.subtree(last).end()));
  }

  private void addRows(RowType family, List<byte[]> keys, List<@Nullable Node> nodes) {
    Iterator<byte @Nullable []> values = values(keys).iterator();
    for (byte[] key : keys) {
      byte[] value = values.next();
      StoredRow row = value == null ? null : types.decode(family, key, value);
      nodes.add(row == null ? null : new Node(row.table(), row.isLive(txn)));
    }
  }

  private void addRelations(LinkType type, List<byte[]> keys, List<@Nullable Node> nodes) {
    if (hasNone(type, type.id(keys.get(0)), type.id(keys.get(keys.size() - 1)))) {
      keys.forEach(key -> nodes.add(null));
    } else {
      links
          .read(type, keys.stream().mapToLong(type::id).toArray(), false)
          .forEach(link -> nodes.add(link == null ? null : new Node(type.def(), true)));
    }
  }
}
