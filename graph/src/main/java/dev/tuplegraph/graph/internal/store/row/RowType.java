package dev.tuplegraph.graph.internal.store.row;

import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.codec.IndexKeys;
import dev.tuplegraph.schema.internal.codec.NodeKeys;
import dev.tuplegraph.schema.internal.codec.RowCodec;
import dev.tuplegraph.schema.internal.codec.UniqueKeys;
import dev.tuplegraph.schema.internal.draft.ComputedColumn;
import dev.tuplegraph.schema.internal.mapping.RecordMapper;
import dev.tuplegraph.schema.internal.type.RowShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of one table, or the columns of one relation, are keyed, stored and shown. Values
 * are arrays by {@link ColumnDef#position}. Thread-safe.
 */
public final class RowType {
  private final TypeDef def;
  private final RowTypes types;
  private final List<ForeignKeyDef> expiryKeys;
  private final List<ForeignKeyDef> uniqueReferences;
  private final List<ForeignKeyDef> uniqueReferrers;
  private final NodeKeys keys;
  private final RowCodec codec;
  private final ColumnValues columns;
  private final List<IndexKeys> indexes;
  private final List<ComputedColumn> computed;
  private final RowShape storedShape;
  private final RowShape shape;
  private final int deletedAt;
  private final RowCachePolicy caching;
  private final Map<List<String>, UniqueKeys> uniqueKeys = new ConcurrentHashMap<>();
  private final Map<Class<?>, int[]> componentPositions = new ConcurrentHashMap<>();

  RowType(TypeDef def, RowTypes types) {
    this.def = def;
    this.types = types;
    expiryKeys =
        def instanceof TableDef table
            ? table.foreignKeys().stream()
                .filter(key -> key.onDelete() == OnDelete.CASCADE && key.target().mayExpire())
                .toList()
            : List.of();
    uniqueReferences =
        def instanceof TableDef table ? toUniqueKeys(table.foreignKeys()) : List.of();
    uniqueReferrers = def instanceof TableDef table ? toUniqueKeys(table.incoming()) : List.of();
    keys = new NodeKeys(def);
    codec = new RowCodec(def);
    indexes = def.indexes().stream().map(IndexKeys::of).toList();
    computed = def instanceof TableDef table ? table.computed() : List.of();
    ColumnDef mark = def instanceof TableDef table ? table.deletedAt() : null;
    deletedAt = mark == null ? -1 : mark.position();
    storedShape = RowShape.of(def.columns().stream().map(ColumnDef::name).toList());
    shape =
        RowShape.of(
            Stream.concat(
                    storedShape.columns().stream(), computed.stream().map(ComputedColumn::name))
                .toList());
    columns = new ColumnValues(def, storedShape, shape);
    caching = RowCachePolicy.of(def);
  }

  private static List<ForeignKeyDef> toUniqueKeys(List<ForeignKeyDef> keys) {
    return keys.stream().filter(key -> key.targetIndex() != null).toList();
  }

  public TypeDef def() {
    return def;
  }

  /** Its foreign keys that refer to a unique key rather than to a primary key. */
  public List<ForeignKeyDef> uniqueReferences() {
    return uniqueReferences;
  }

  /** The foreign keys that refer to one of its unique keys. */
  public List<ForeignKeyDef> uniqueReferrers() {
    return uniqueReferrers;
  }

  public NodeKeys keys() {
    return keys;
  }

  public ColumnValues columns() {
    return columns;
  }

  /** One for each of {@link TypeDef#indexes}, in that order. */
  public List<IndexKeys> indexes() {
    return indexes;
  }

  public IndexKeys index(IndexDef index) {
    return indexes.get(def.indexes().indexOf(index));
  }

  /** The finished unique key on exactly these columns, in any order. */
  public UniqueKeys uniqueKey(List<String> names) {
    UniqueKeys known = uniqueKeys.get(names);
    return known != null
        ? known
        : uniqueKeys.computeIfAbsent(List.copyOf(names), on -> UniqueKeys.over(def, indexes(), on));
  }

  /** The stored columns, then the computed ones. */
  public RowShape shape() {
    return shape;
  }

  public RowTypes types() {
    return types;
  }

  /** Whether its rows can expire with rows that they refer to. */
  public boolean hasExpiryParents() {
    return !expiryKeys.isEmpty();
  }

  /** The references to the rows whose expiry would cascade to a row with these values. */
  public List<byte[]> expiryParents(@Nullable Object[] values) {
    List<byte[]> targets = new ArrayList<>(expiryKeys.size());
    for (ForeignKeyDef key : expiryKeys) {
      byte[] target = types.referredTo(key, values);
      if (target != null) {
        targets.add(target);
      }
    }
    return targets;
  }

  RowCachePolicy caching() {
    return caching;
  }

  boolean isDeleted(@Nullable Object[] values) {
    return deletedAt >= 0 && values[deletedAt] != null;
  }

  /**
   * The stored value, header included. Anything in {@code values} beyond the columns is ignored.
   */
  public byte[] encode(@Nullable Object[] values, long deadline) {
    return codec.encode(values, deadline);
  }

  /** Decodes a stored value as exactly this type. */
  public @Nullable Object[] decode(byte[] value) {
    return codec.decode(value);
  }

  /** The stored and the computed columns. */
  public Row row(@Nullable Object[] values) {
    Row stored = storedShape.row(values);
    if (computed.isEmpty()) {
      return stored;
    }
    @Nullable Object[] all = Arrays.copyOf(values, shape.columns().size());
    for (int i = 0; i < computed.size(); i++) {
      ComputedColumn column = computed.get(i);
      Object result = column.formula().apply(stored);
      all[values.length + i] = result == null ? null : column.type().normalise(result);
    }
    return shape.row(all);
  }

  /** The row as {@link Row} or as a record. */
  <T> T as(Class<T> form, @Nullable Object[] values) {
    if (form == Row.class) {
      return form.cast(row(values));
    }
    RecordMapper<T> mapper = RecordMapper.of(form);
    int[] positions = componentPositions.get(form);
    if (positions == null) {
      positions = mapper.positionsIn(shape);
      componentPositions.put(form, positions);
    }
    return mapper.build(row(values), positions);
  }
}
