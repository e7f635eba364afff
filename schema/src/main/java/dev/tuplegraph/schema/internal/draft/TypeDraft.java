package dev.tuplegraph.schema.internal.draft;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.SchemaException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a declared table and a declared relation have in common. Nothing here is inherited. */
public abstract sealed class TypeDraft permits TableDraft, RelationDraft {
  /** Unique in the store and never reused; 0 until assigned. */
  public int id;

  public String name;

  /** Its name in keys; empty until assigned, and for a subtype. */
  public String storedName = "";

  /** The highest column id ever given out here or, for a root table, to any subtype. */
  public int lastColumnId;

  /**
   * Whether a column was added while it had none, so that a relation may lack its column record.
   */
  public boolean lateColumns;

  /** Why writes are refused for the time being, or null. */
  public @Nullable String frozen;

  public final List<ColumnDraft> columns = new ArrayList<>();
  public final List<IndexDraft> indexes = new ArrayList<>();
  public final List<Check<Row>> checks = new ArrayList<>();

  TypeDraft(String name) {
    this.name = name;
  }

  /** An independent copy. */
  public abstract TypeDraft copy();

  /** A copy without ids and stored names, as a store that lacks it must receive it. */
  public TypeDraft unstored() {
    TypeDraft copy = copy();
    copy.id = 0;
    copy.storedName = "";
    copy.lastColumnId = 0;
    copy.lateColumns = false;
    copy.frozen = null;
    for (ColumnDraft column : copy.columns) {
      column.id = 0;
      column.absentValue = null;
    }
    for (IndexDraft index : copy.indexes) {
      index.storedName = "";
      index.building = false;
    }
    if (copy instanceof RelationDraft relation) {
      relation.roles.forEach(role -> role.storedName = "");
    }
    return copy;
  }

  /** Adds a column, or gives one that came from a record component its type. */
  public ColumnDraft declareColumn(String columnName, ColumnType<?> type) {
    ColumnDraft column = findColumn(columnName);
    if (column == null) {
      column = new ColumnDraft(columnName, type);
      columns.add(column);
    } else if (!column.fromRecord) {
      throw new SchemaException(this + " already has a column '" + columnName + "'");
    }
    column.type = type;
    return column;
  }

  /** The column of this name, or null. */
  public @Nullable ColumnDraft findColumn(String columnName) {
    return columns.stream().filter(c -> c.name.equals(columnName)).findFirst().orElse(null);
  }

  /** The column of this name, or an error that suggests the nearest. */
  public ColumnDraft column(String columnName) {
    ColumnDraft column = findColumn(columnName);
    if (column == null) {
      List<String> known = columns.stream().map(c -> c.name).toList();
      throw Names.unknown(toString(), "column", columnName, known);
    }
    return column;
  }

  final void copyInto(TypeDraft copy) {
    copy.id = id;
    copy.storedName = storedName;
    copy.lastColumnId = lastColumnId;
    copy.lateColumns = lateColumns;
    copy.frozen = frozen;
    columns.forEach(column -> copy.columns.add(column.copy()));
    indexes.forEach(index -> copy.indexes.add(index.copy()));
    copy.checks.addAll(checks);
  }
}
