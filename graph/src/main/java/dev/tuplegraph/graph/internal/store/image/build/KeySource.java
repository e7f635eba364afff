package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.engine.ScanPage;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.KeyText;
import dev.tuplegraph.core.internal.threads.Teamwork;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.graph.internal.store.image.Arrow;
import dev.tuplegraph.graph.internal.store.image.TypeImage;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.link.LinkTypes;
import dev.tuplegraph.graph.internal.store.link.RoleEntries;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.codec.RowCodec;
import dev.tuplegraph.schema.internal.layout.Layout;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the nodes of a type from their keys. */
final class KeySource implements NodeSource {
  /** Pages of this size leave the block cache to the queries. */
  private static final int PAGE = 8192;

  private final EngineTransaction data;
  private final int threads;
  private final Runnable checkpoint;
  private final TypeDef type;
  private final RowTypes types;
  private final List<Arrow> arrows;
  private final @Nullable LinkType links;
  private final @Nullable Object[] absent;

  KeySource(
      EngineTransaction data, Catalog catalog, TypeDef type, int threads, Runnable checkpoint) {
    this.threads = threads;
    this.data = data;
    this.checkpoint = checkpoint;
    this.type = type;
    this.types = RowTypes.of(catalog);
    this.arrows = Arrow.of(type);
    this.links = type instanceof RelationDef relation ? LinkTypes.of(catalog).get(relation) : null;
    this.absent =
        type.columns().stream()
            .<@Nullable Object>map(
                column -> TypedValues.toStored(column.type(), column.absentValue()))
            .toArray();
  }

  private void scan(Consumer<KeyValue> action) {
    KeyRange range = links != null ? links.range() : types.get(type).keys().range();
    for (ScanPage page = data.scan(range, false, PAGE); ; ) {
      checkpoint.run();
      KeyRange rest = page.rest(range, false);
      if (rest == null) {
        page.entries().forEach(action);
        return;
      }
      // Reading the next page takes about as long as working on this one.
      ScanPage current = page;
      ScanPage[] next = {ScanPage.EMPTY};
      Teamwork.both(
          threads,
          () -> current.entries().forEach(action),
          () -> next[0] = data.scan(rest, false, PAGE));
      page = next[0];
    }
  }

  @Override
  public void forEachKey(Consumer<byte[]> action) {
    byte[][] last = {{}};
    scan(
        entry -> {
          byte[] key =
              links == null ? entry.key() : links.nodeKey(links.reader(entry.key()).nextLong());
          if (!Arrays.equals(key, last[0])) {
            action.accept(key);
          }
          last[0] = key;
        });
  }

  @Override
  public void forEach(List<SlotFinder> slots, Consumer<NodeRecord> action) {
    NodeRecord node = new NodeRecord(type);
    if (links == null) {
      scan(entry -> action.accept(row(entry.key(), entry.value(), slots, node)));
      return;
    }
    LinkEntries reader = new LinkEntries(links, slots, node, action);
    scan(reader::add);
    reader.finish();
  }

  /** Fills a record with a row. */
  NodeRecord row(byte[] key, byte[] value, List<SlotFinder> slots, NodeRecord node) {
    node.key = key;
    int subtype = columns(value, node);
    TableDef table = (TableDef) type;
    boolean decodes = !arrows.isEmpty() || table.softDeletes() || subtype != 0;
    StoredRow row = decodes ? types.decode(types.get(type), key, value) : null;
    ByteBuffer stamp = ByteBuffer.wrap(value);
    node.headers.put(TypeImage.Header.SUBTYPE, (long) subtype);
    node.headers.put(TypeImage.Header.DELETED, row != null && row.isDeleted() ? 1L : 0L);
    node.headers.put(TypeImage.Header.DEADLINE, Values.deadline(value));
    node.headers.put(TypeImage.Header.VERSION, stamp.getLong());
    node.headers.put(TypeImage.Header.BATCH, (long) stamp.getShort());
    for (int arrow = 0; row != null && arrow < arrows.size(); arrow++) {
      byte[] target = arrows.get(arrow).targetOf(row, types);
      node.slots[arrow] =
          target == null ? NodeRecord.NO_SLOTS : new int[] {slots.get(arrow).slot(target)};
    }
    return node;
  }

  /**
   * Fills a record with the columns of a row or a relation, and returns the id of a subtype or
   * zero.
   */
  int columns(byte @Nullable [] value, NodeRecord node) {
    System.arraycopy(absent, 0, node.stored, 0, absent.length);
    if (value == null && type instanceof RelationDef relation && relation.needsRecord()) {
      throw new Unfit("a relation has lost its columns");
    } else if (value == null) {
      return 0;
    }
    int subtype = RowCodec.subtypeId(value);
    CborReader in = new CborReader(value, Values.payloadOffset(value));
    for (int left = in.map(); left > 0; left--) {
      ColumnDef column = type.columnById((int) in.integer());
      Object stored = in.value();
      if (column != null) {
        node.stored[column.position()] = stored;
      }
    }
    return subtype;
  }

  /** Gathers the entries of each relation. */
  private final class LinkEntries {
    private final LinkType links;
    private final List<SlotFinder> slots;
    private final NodeRecord node;
    private final Consumer<NodeRecord> action;
    private final byte[][] roleParts;
    private byte @Nullable [] recordKey;
    private byte @Nullable [] record;

    LinkEntries(
        LinkType links, List<SlotFinder> slots, NodeRecord node, Consumer<NodeRecord> action) {
      this.links = links;
      this.slots = slots;
      this.node = node;
      this.action = action;
      this.roleParts =
          links.def().roles().stream()
              .map(role -> Layout.prefix(role.storedName()))
              .toArray(byte[][]::new);
    }

    void add(KeyValue entry) {
      byte[] key = entry.key();
      if (recordKey == null || !Bytes.startsWithParts(key, recordKey)) {
        finish();
        recordKey = Arrays.copyOf(key, links.reader(key).skip().position());
        record = null;
        Arrays.fill(node.slots, NodeRecord.NO_SLOTS);
      }
      if (key.length == recordKey.length) {
        record = entry.value();
        return;
      }
      int role = roleOf(key, recordKey.length);
      List<byte[]> players = RoleEntries.decode(entry.value());
      node.slots[role] = new int[players.size()];
      for (int i = 0; i < players.size(); i++) {
        node.slots[role][i] = slots.get(role).slot(players.get(i));
      }
    }

    private int roleOf(byte[] key, int from) {
      for (int role = 0; role < roleParts.length; role++) {
        if (Arrays.equals(key, from, key.length, roleParts[role], 0, roleParts[role].length)) {
          return role;
        }
      }
      throw new Unfit(KeyText.of(key) + " names no role");
    }

    void finish() {
      if (recordKey != null) {
        node.key = Layout.withoutEdges(recordKey);
        columns(record, node);
        action.accept(node);
      }
    }
  }
}
