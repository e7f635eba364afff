package dev.tuplegraph.schema.internal.catalog;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.draft.Check;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.draft.TypeDraft;
import dev.tuplegraph.schema.internal.draft.TypeFacts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What tables and relations have in common. Immutable once its catalog is built. */
public abstract sealed class TypeDef permits TableDef, RelationDef {
  private final TypeDraft declared;
  private final List<ColumnDef> columns;
  private final Map<String, ColumnDef> columnsByName = new LinkedHashMap<>();
  private final @Nullable ColumnDef[] columnsById;
  private final List<Check<Row>> checks;
  private final @Nullable String writeRefusal;
  private List<IndexDef> indexes = List.of();

  TypeDef(TypeDraft declared, @Nullable TypeDef parent) {
    this.declared = declared;
    List<ColumnDef> all = new ArrayList<>(parent == null ? List.of() : parent.columns);
    declared.columns.forEach(column -> all.add(ColumnDef.compile(declared, column, all.size())));
    this.columns = List.copyOf(all);
    this.columnsById = new ColumnDef[all.stream().mapToInt(ColumnDef::id).max().orElse(0) + 1];
    String refusal =
        declared.frozen == null && parent != null ? parent.writeRefusal : declared.frozen;
    for (ColumnDef column : all) {
      DeclarationErrors.require(
          columnsByName.put(column.name(), column) == null,
          "%s has two columns named '%s'; a subtype inherits its parent's",
          declared,
          column);
      columnsById[column.id()] = column;
      if (TypeFacts.isUnknown(column.type())) {
        refusal =
            "column '%s' has the custom type '%s'; open the store with a schema that uses that type"
                .formatted(column, column.type().name());
      }
    }
    this.writeRefusal = refusal;
    this.checks = inherit(parent == null ? List.of() : parent.checks, declared.checks);
  }

  static <T> List<T> inherit(List<T> inherited, List<T> own) {
    return Stream.concat(inherited.stream(), own.stream()).toList();
  }

  /** Called once, after the subclass can resolve index parts. */
  final void compileIndexes(List<IndexDef> inherited) {
    indexes =
        inherit(inherited, declared.indexes.stream().map(i -> new IndexDef(this, i)).toList());
  }

  IndexPart part(String name) {
    return column(name);
  }

  /** Unique among the store's tables and relations, from 1, and never reused. */
  public int id() {
    return declared.id;
  }

  /** The current name. */
  public String name() {
    return declared.name;
  }

  /** Its name in keys, which no rename changes. A subtype has its root's. */
  public String storedName() {
    return root().declared.storedName;
  }

  /** The top of its hierarchy, under whose prefix its rows live; itself unless it is a subtype. */
  public abstract TypeDef root();

  /** Whether it is {@code other} or inherits from it. Both must be of one catalog. */
  public abstract boolean isA(TypeDef other);

  /** Some types and their subtypes, each after its parent. */
  public static List<TypeDef> withSubtypes(Collection<TypeDef> types) {
    Set<TypeDef> all = new LinkedHashSet<>();
    for (TypeDef type : types) {
      all.add(type);
      all.addAll(type instanceof TableDef table ? table.subtypes() : List.of());
    }
    return List.copyOf(all);
  }

  /** The types of the nodes that are in both lists, with none that another one includes. */
  public static List<TypeDef> common(List<TypeDef> first, List<TypeDef> second) {
    Set<TypeDef> both = new LinkedHashSet<>();
    first.stream().filter(type -> second.stream().anyMatch(type::isA)).forEach(both::add);
    second.stream().filter(type -> first.stream().anyMatch(type::isA)).forEach(both::add);
    return both.stream()
        .filter(type -> both.stream().noneMatch(above -> !above.equals(type) && type.isA(above)))
        .toList();
  }

  /** The stored columns, inherited ones first. */
  public List<ColumnDef> columns() {
    return columns;
  }

  /** Whether it has a column, or had one whose values may still be stored. */
  public boolean everHadColumns() {
    return root().declared.lastColumnId > 0;
  }

  /** The stored column of this name, or null. */
  public @Nullable ColumnDef findColumn(String name) {
    return columnsByName.get(name);
  }

  /** The stored column of this name, or an error that suggests the nearest. */
  public ColumnDef column(String name) {
    Require.notNull(name, "name");
    ColumnDef column = columnsByName.get(name);
    if (column == null) {
      throw Names.unknown(toString(), "column", name, columnsByName.keySet());
    }
    return column;
  }

  /** The column with this id, or null if it was dropped or belongs to another subtype. */
  public @Nullable ColumnDef columnById(int id) {
    return id >= 0 && id < columnsById.length ? columnsById[id] : null;
  }

  /** Every index that its rows have entries in, inherited and unfinished ones included. */
  public List<IndexDef> indexes() {
    return indexes;
  }

  /** The validators of whole rows, inherited ones first. */
  public List<Check<Row>> checks() {
    return checks;
  }

  /** Whether a column's custom type is unknown here, so that index entries cannot be worked out. */
  public boolean hasUnknownType() {
    return columns.stream().anyMatch(column -> TypeFacts.isUnknown(column.type()));
  }

  /** Refuses writes while a migration converts its rows, or if it needs an unknown type. */
  public void checkWritable() {
    if (writeRefusal != null) {
      throw new SchemaException(this + " is read-only: " + writeRefusal);
    }
  }

  /** Such as {@code table 'person'}, for messages. */
  @Override
  public String toString() {
    return declared.toString();
  }
}
