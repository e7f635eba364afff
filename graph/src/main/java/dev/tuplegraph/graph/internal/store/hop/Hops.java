package dev.tuplegraph.graph.internal.store.hop;

import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.catalog.Association;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Resolves the names of hops in one catalog, each once. Thread-safe. */
public final class Hops {
  private static final Catalog.Slot<Hops> SLOT = new Catalog.Slot<>(Hops::new);

  private final Catalog catalog;
  private final RowTypes types;
  private final Map<HopName, List<Hop>> known = new ConcurrentHashMap<>();

  private Hops(Catalog catalog) {
    this.catalog = catalog;
    this.types = RowTypes.of(catalog);
  }

  public static Hops of(Catalog catalog) {
    return catalog.memo(SLOT);
  }

  /** One hop, except for both directions of foreign keys, which are two. */
  public List<Hop> named(HopName name) {
    List<Hop> hops = known.get(name);
    return hops != null ? hops : known.computeIfAbsent(name, this::resolve);
  }

  /**
   * From a player to its relations or, given {@code far}, to their players there, for counting
   * them.
   */
  public Hop inAnyOrder(RoleDef own, @Nullable RoleDef far) {
    return far == null ? new OntoHop(own) : new RoleHop(own, far, false);
  }

  /**
   * From a row to those that refer to it or, given {@code far}, to where they refer, for counting
   * them.
   */
  public Hop inAnyOrder(ForeignKeyDef own, @Nullable ForeignKeyDef far) {
    return far == null
        ? new ReferrerHop(types, own, true)
        : new JunctionHop(types, own.source(), own, far);
  }

  /** From a row to those that refer to it, in the order of the key's index. */
  public Hop referrers(ForeignKeyDef key) {
    return new ReferrerHop(types, key);
  }

  private List<Hop> resolve(HopName name) {
    String edge = name.edge();
    return switch (name.kind()) {
      case OUT -> List.of(out(edge, false));
      case IN -> List.of(out(edge, false).reversed());
      case BOTH -> {
        Hop hop = out(edge, true);
        yield catalog.hasRelation(edge) ? List.of(hop) : List.of(hop, hop.reversed());
      }
      case VIA -> List.of(via(catalog.type(edge), name.from(), name.to()));
      case ONTO -> List.of(off(catalog.type(edge), name.from()).reversed());
      case OFF -> List.of(off(catalog.type(edge), name.to()));
    };
  }

  private Hop out(String edge, boolean bothWays) {
    TypeDef type = catalog.findType(edge);
    if (type instanceof RelationDef relation) {
      List<RoleDef> roles = relation.roles();
      if (roles.size() != 2) {
        throw new SchemaException(
            "%s has the roles %s, so it has no one direction; use via with two of them"
                .formatted(relation, roles.stream().map(RoleDef::name).toList()));
      }
      return new RoleHop(ends(relation).get(0), ends(relation).get(1), bothWays);
    }
    return type instanceof TableDef table ? junction(table) : association(edge);
  }

  /** The role that an edge leads from, and then the one that it leads to. */
  public static List<RoleDef> ends(RelationDef edge) {
    List<RoleDef> roles = edge.roles();
    boolean swapped = roles.get(0).name().equals("to") && roles.get(1).name().equals("from");
    return swapped ? List.of(roles.get(1), roles.get(0)) : roles;
  }

  /** Where a table has more than two foreign keys, those in its primary key are the ends. */
  private Hop junction(TableDef table) {
    List<ForeignKeyDef> ends = table.foreignKeys();
    if (ends.size() > 2) {
      ends = ends.stream().filter(key -> table.primaryKey().containsAll(key.columns())).toList();
    }
    if (ends.size() != 2) {
      throw new SchemaException(
          "%s is no edge, which needs two foreign keys; use via with two of them, or one of %s"
              .formatted(table, associationNames(table)));
    }
    return new JunctionHop(types, table, ends.get(0), ends.get(1));
  }

  private Hop association(String edge) {
    for (int dot = edge.indexOf('.'); dot >= 0; dot = edge.indexOf('.', dot + 1)) {
      if (catalog.findType(edge.substring(0, dot)) instanceof TableDef table) {
        Association association = table.association(edge.substring(dot + 1));
        ForeignKeyDef key = association.key();
        ForeignKeyDef onward = association.onward();
        if (onward != null) {
          TableDef through = onward.source().isA(key.source()) ? onward.source() : key.source();
          return new JunctionHop(types, through, key, onward);
        }
        return association.kind() == Association.Kind.BELONGS_TO
            ? new ForeignKeyHop(types, key)
            : new ReferrerHop(types, key);
      }
    }
    List<String> names = new ArrayList<>();
    catalog.relations().forEach(relation -> names.add(relation.name()));
    for (TableDef table : catalog.tables()) {
      if (table.foreignKeys().size() >= 2) {
        names.add(table.name());
      }
      names.addAll(associationNames(table));
    }
    throw Names.unknown("the schema", "relation or association", edge, names);
  }

  private Hop via(TypeDef type, String from, String to) {
    if (type instanceof RelationDef relation) {
      return new RoleHop(relation.role(from), relation.role(to), false);
    }
    TableDef table = (TableDef) type;
    return new JunctionHop(types, table, foreignKey(table, from), foreignKey(table, to));
  }

  private Hop off(TypeDef type, String role) {
    return type instanceof RelationDef relation
        ? new OffHop(relation.role(role))
        : new ForeignKeyHop(types, foreignKey((TableDef) type, role));
  }

  private static ForeignKeyDef foreignKey(TableDef table, String name) {
    List<String> names = table.foreignKeys().stream().map(ForeignKeyDef::name).toList();
    if (!names.contains(name)) {
      throw Names.unknown(table.toString(), "foreign key", name, names);
    }
    return table.foreignKeys().get(names.indexOf(name));
  }

  private static List<String> associationNames(TableDef table) {
    return table.associations().keySet().stream().map(name -> table.name() + "." + name).toList();
  }
}
