package dev.tuplegraph.schema.internal.plan;

import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.draft.TypeFacts;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A sorted run of keys that leads to a table's rows: the table itself, or one of its indexes. */
public final class AccessPath {
  private static final Catalog.Slot<Map<TableDef, List<AccessPath>>> PATHS =
      new Catalog.Slot<>(catalog -> new ConcurrentHashMap<>());

  private final @Nullable IndexDef index;
  final byte[] prefix;

  /** What its keys sort by. For an index, the primary key comes last. */
  final List<Part> parts = new ArrayList<>();

  /** How many leading parts every key has; a unique key leaves out the primary key. */
  final int keyed;

  private AccessPath(TableDef table, @Nullable IndexDef index) {
    this.index = index;
    this.prefix = Layout.prefix(index == null ? table.storedName() : index.storedName());
    if (index != null) {
      for (ColumnDef column : index.columns()) {
        boolean folded = index.caseInsensitive() && TypeFacts.isText(column.type());
        parts.add(new Part(column, parts.size() == index.arrayPart(), folded));
      }
    }
    table.primaryKey().forEach(column -> parts.add(new Part(column, false, false)));
    this.keyed = index != null && index.unique() ? index.columns().size() : parts.size();
  }

  /** The table's own path, then those of the indexes that are complete. */
  static List<AccessPath> of(Catalog catalog, TableDef table) {
    Map<TableDef, List<AccessPath>> known = catalog.memo(PATHS);
    List<AccessPath> paths = known.get(table);
    return paths != null ? paths : known.computeIfAbsent(table, AccessPath::compile);
  }

  private static List<AccessPath> compile(TableDef table) {
    List<AccessPath> paths = new ArrayList<>(List.of(new AccessPath(table, null)));
    for (IndexDef index : table.indexes()) {
      if (index.ready() && index.columns().stream().noneMatch(c -> TypeFacts.isUnknown(c.type()))) {
        paths.add(new AccessPath(table, index));
      }
    }
    return paths;
  }

  /** The index, or null for the table itself. */
  public @Nullable IndexDef index() {
    return index;
  }

  boolean isUniqueIndex() {
    return index != null && index.unique();
  }

  /** Whether its keys begin with the values of these columns. */
  boolean startsWith(List<ColumnDef> columns) {
    for (int i = 0; i < columns.size(); i++) {
      if (i == keyed || !parts.get(i).isPlain() || !parts.get(i).column().equals(columns.get(i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return index == null ? "primary key" : index.toString();
  }
}
