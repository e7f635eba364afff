package dev.tuplegraph.language.internal.model;

import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.hop.HopName;
import dev.tuplegraph.graph.internal.store.hop.Hops;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.Generated;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The labels and relationship types of one catalog. Immutable. */
public final class GraphModel {
  /** The table that growth makes for nodes without a label. */
  public static final String UNLABELLED = "_node";

  /** The primary key of a table that growth makes. */
  public static final String GROWN_KEY = "_id";

  private static final Catalog.Slot<GraphModel> SLOT = new Catalog.Slot<>(GraphModel::new);

  private final Catalog catalog;
  private final List<TypeDef> nodeTypes = new ArrayList<>();
  private final List<EdgeKind> kinds = new ArrayList<>();
  private final Map<TypeDef, EdgeKind> byLinkType = new HashMap<>();
  private final Map<TypeDef, List<String>> labels = new HashMap<>();

  private final Set<String> computed;

  private GraphModel(Catalog catalog) {
    this.catalog = catalog;
    this.computed = computedNames(catalog.types());
    catalog.relations().forEach(this::add);
    catalog.tables().forEach(this::add);
  }

  public static GraphModel of(Catalog catalog) {
    return catalog.memo(SLOT);
  }

  private void add(RelationDef relation) {
    labels.put(relation, List.of(relation.name()));
    boolean binary = relation.roles().size() == 2;
    if (binary) {
      addLinks(relation, EdgeKind.Form.RELATION);
    }
    if (!binary || !catalog.rolesPlayedBy(relation).isEmpty()) {
      nodeTypes.add(relation);
    }
    relation
        .roles()
        .forEach(role -> addHeld(relation, role.name(), EdgeKind.Form.ROLE, role.players()));
  }

  private void add(TableDef table) {
    List<String> lineage = new ArrayList<>();
    for (TableDef each = table; each != null; each = each.parent()) {
      lineage.add(each.name());
    }
    lineage.remove(UNLABELLED);
    labels.put(table, List.copyOf(lineage));
    if (table.parent() == null) {
      nodeTypes.add(table);
    }
    List<ForeignKeyDef> keys = table.foreignKeys();
    for (ForeignKeyDef key : keys) {
      if (key.source().equals(table)) {
        addHeld(table, key.name(), EdgeKind.Form.FOREIGN_KEY, List.of(key.target()));
      }
    }
    if (keys.size() == 2
        || keys.stream().filter(key -> table.primaryKey().containsAll(key.columns())).count()
            == 2) {
      addLinks(table, EdgeKind.Form.JUNCTION);
    }
  }

  private void addLinks(TypeDef type, EdgeKind.Form form) {
    HopName forward = HopName.along(HopName.Kind.OUT, type.name());
    Hop hop = Hops.of(catalog).named(forward).get(0);
    EdgeKind kind =
        new EdgeKind(
            kinds.size() + 1,
            type.name(),
            form,
            type,
            forward,
            hop.reversed().targets(),
            hop.targets());
    kinds.add(kind);
    byLinkType.put(type, kind);
  }

  private void addHeld(TypeDef holder, String name, EdgeKind.Form form, List<TypeDef> ends) {
    kinds.add(
        new EdgeKind(
            kinds.size() + 1,
            name,
            form,
            holder,
            HopName.off(holder.name(), name),
            List.of(holder),
            ends));
  }

  public Catalog catalog() {
    return catalog;
  }

  /**
   * What a node without a label in a pattern can be: a row, or a relation that is not just a
   * relationship because it has other than two roles or itself plays a role.
   */
  public List<TypeDef> nodeTypes() {
    return nodeTypes;
  }

  public List<EdgeKind> kinds() {
    return kinds;
  }

  /** The kind whose relationships are the relations or rows of a type, or null. */
  public @Nullable EdgeKind linksOf(@Nullable TypeDef type) {
    return byLinkType.get(type);
  }

  /** The foreign key or role of this name that the nodes of a type have, or null. */
  public @Nullable EdgeKind heldBy(TypeDef type, String name) {
    return kinds.stream()
        .filter(kind -> !kind.hasLinks() && kind.name().equals(name) && type.isA(kind.holder()))
        .findFirst()
        .orElse(null);
  }

  /** The labels of a node of exactly this type, its own first. */
  public List<String> labels(TypeDef type) {
    return Objects.requireNonNull(labels.get(type));
  }

  /** The names that are worth suggesting as labels. */
  public List<String> labelNames() {
    return TypeDef.withSubtypes(nodeTypes).stream()
        .map(TypeDef::name)
        .filter(name -> !name.equals(UNLABELLED))
        .toList();
  }

  /** The names that are worth suggesting as relationship types. */
  public List<String> typeNames() {
    return kinds.stream()
        .filter(kind -> kind.form() != EdgeKind.Form.ROLE || nodeTypes.contains(kind.holder()))
        .map(EdgeKind::name)
        .distinct()
        .toList();
  }

  /** The names of the properties that nodes or relationships of some types can have. */
  public List<String> propertyNames(Collection<TypeDef> types) {
    RowTypes rows = RowTypes.of(catalog);
    return TypeDef.withSubtypes(types).stream()
        .flatMap(type -> rows.get(type).shape().columns().stream())
        .distinct()
        .toList();
  }

  /** The computed columns of some types and their subtypes. */
  public static Set<String> computedNames(Collection<TypeDef> types) {
    return TypeDef.withSubtypes(types).stream()
        .filter(TableDef.class::isInstance)
        .flatMap(table -> ((TableDef) table).computed().stream())
        .map(column -> column.name())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Whether a property of this name may change when another is set. */
  public boolean followsOthers(String property) {
    return computed.contains(property) || property.equals("updatedAt");
  }

  /** Whether growth made a table, or a relation has such a table's rows as players. */
  public static boolean isGrown(TypeDef type) {
    if (type instanceof RelationDef relation) {
      return relation.roles().stream()
          .flatMap(role -> role.players().stream())
          .anyMatch(player -> player instanceof TableDef && isGrown(player));
    }
    ColumnDef key = ((TableDef) type).primaryKey().get(0);
    return key.name().equals(GROWN_KEY) && key.generated() == Generated.AUTO_INCREMENT;
  }
}
