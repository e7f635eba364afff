package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.engine.Limits;
import dev.tuplegraph.core.internal.store.ExpiryIndex;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.graph.internal.store.sort.ExternalSort;
import dev.tuplegraph.graph.internal.store.sort.Merge;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.codec.IndexKeys;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the entries that a load would write, each kind in its own sort. Not thread-safe. */
public final class Staging implements AutoCloseable {
  /** What a transaction's buffer takes for an entry, besides its bytes. */
  static final int ENTRY_OVERHEAD = 128;

  final RowTypes types;
  final Rejections rejections;
  final ExternalSort rows;
  final StagedLinks links;
  final ExternalSort unique;

  /** By the key of the node that is needed; the value is a place in {@link #referenceKinds}. */
  final ExternalSort references;

  final List<RequiredNode> referenceKinds = new ArrayList<>();

  /** The items that are rows, and those that others may refer to. */
  final BitSet rowItems = new BitSet();

  final BitSet referable = new BitSet();

  /**
   * The references to unique keys that the rows satisfy; the value is the id of the row's table.
   */
  private final ExternalSort referred;

  private final ExternalSort unchecked;
  private final Map<RequiredNode, byte[]> referenceValues = new HashMap<>();
  private int items;

  Staging(Catalog catalog, LoadOptions options) {
    Path folder = options.temporaryFolder();
    types = RowTypes.of(catalog);
    rejections = new Rejections(options);
    rows = new ExternalSort(folder);
    links = new StagedLinks(folder);
    unique = new ExternalSort(folder);
    references = new ExternalSort(folder);
    referred = new ExternalSort(folder);
    unchecked = new ExternalSort(folder);
  }

  /** Adds a row exactly as it is to be stored. */
  public void row(long position, RowType type, @Nullable Object[] values, long deadline) {
    row(nextItem(position), type, values, deadline);
  }

  /** Adds a relation exactly as it is to be stored. */
  public void link(long position, StoredLink link) {
    link(nextItem(position), link);
  }

  /** Adds an entry that is no part of the schema. Its key must not be given twice. */
  public void entry(byte[] key, byte[] value) {
    Limits.checkKey(key);
    Limits.checkValue(key, value);
    unchecked.add(key, value, Integer.MAX_VALUE, 0);
  }

  Item nextItem(long position) {
    if (items == Integer.MAX_VALUE) {
      throw new LimitExceededException("A load takes fewer than 2^31 items; split it");
    }
    return new Item(items++, position);
  }

  int itemCount() {
    return items;
  }

  void row(Item item, RowType type, @Nullable Object[] values, long deadline) {
    byte[] key = type.keys().of(values);
    add(rows, item, List.of(new KeyValue(key, type.encode(values, deadline))));
    rowItems.set(item.number());
    referable.set(item.number());
    index(item, type, values, key);
    for (ForeignKeyDef incoming : type.uniqueReferrers()) {
      byte[] table = ByteBuffer.allocate(Integer.BYTES).putInt(type.def().id()).array();
      types
          .references()
          .to(incoming, StoredRow.unstamped(key, type, values, deadline))
          .forEach(reference -> item.addTo(referred, reference, table));
    }
    if (deadline != Values.NEVER) {
      item.addTo(unchecked, ExpiryIndex.ROWS.entryKey(key, deadline), Values.EMPTY);
    }
    foreignKeys(item, (TableDef) type.def(), values);
  }

  void link(Item item, StoredLink link) {
    RelationDef def = link.type().def();
    if (!types.catalog().rolesPlayedBy(def).isEmpty()) {
      referable.set(item.number());
    }
    links.add(item, link);
    if (!def.indexes().isEmpty()) {
      index(item, link.type().rowType(), link.indexValues(), link.nodeKey());
    }
  }

  void foreignKeys(Item item, TableDef table, @Nullable Object[] values) {
    for (ForeignKeyDef key : table.foreignKeys()) {
      byte[] target = types.referredTo(key, values);
      if (target != null) {
        refer(item, new RequiredNode.Target(key), target);
      }
    }
  }

  void refer(Item item, RequiredNode kind, byte[] target) {
    byte[] value =
        referenceValues.computeIfAbsent(
            kind,
            unseen -> {
              referenceKinds.add(unseen);
              return ByteBuffer.allocate(Integer.BYTES).putInt(referenceKinds.size() - 1).array();
            });
    item.addTo(references, target, value);
  }

  /** The rows and the references to their unique keys together. */
  Merge rowNodes() {
    return new Merge(List.of(rows.cursor().entries(), referred.cursor().entries()));
  }

  /** The sorts whose entries are stored, those that others depend on first. */
  List<StoredSort> stored() {
    return List.of(
        StoredSort.plain(rows),
        StoredSort.plain(unique),
        StoredSort.plain(unchecked),
        new StoredSort(links.own, links.unpacker()),
        StoredSort.plain(links.inverse));
  }

  /** The entries of these sorts in key order, without those of refused items. */
  Iterator<Change> changes(List<StoredSort> sorts) {
    return Iterators.flatten(new ChangeMerge(sorts, rejections)::nextBatch);
  }

  /** About how much memory the entries would take in a transaction. */
  long transactionBytes() {
    return links.ownTransactionBytes()
        + Stream.of(rows, unique, unchecked, links.inverse)
            .mapToLong(sort -> sort.bytes() + sort.count() * ENTRY_OVERHEAD)
            .sum();
  }

  @Override
  public void close() {
    try (rejections;
        rows;
        links;
        unique;
        references;
        referred) {
      unchecked.close();
    }
  }

  private void index(Item item, RowType type, @Nullable Object[] values, byte[] nodeKey) {
    for (IndexKeys index : type.indexes()) {
      List<KeyValue> entries = index.entries(values, nodeKey);
      add(
          !entries.isEmpty() && IndexKeys.isExclusive(entries.get(0).value()) ? unique : unchecked,
          item,
          entries);
    }
  }

  private static void add(ExternalSort sort, Item item, List<KeyValue> entries) {
    for (KeyValue entry : entries) {
      Limits.checkKey(entry.key());
      Limits.checkValue(entry.key(), entry.value());
      item.addTo(sort, entry.key(), entry.value());
    }
  }
}
