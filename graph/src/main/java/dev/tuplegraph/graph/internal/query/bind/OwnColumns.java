package dev.tuplegraph.graph.internal.query.bind;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.query.plan.Derivation;
import dev.tuplegraph.graph.internal.query.plan.Pointer;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Route;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.view.Liveness;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.codec.NodeKeys;
import dev.tuplegraph.schema.internal.draft.ComputedColumn;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.Numeric;
import dev.tuplegraph.schema.internal.type.TextType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds a stored or computed column, or an id, in each of a variable's types. */
final class OwnColumns {
  /** A column in one type; {@code stored} is its name in keys and indexes, if it can be in any. */
  private record Found(Field<StoredNode> field, @Nullable String stored) {}

  private OwnColumns() {}

  /** Null if none of the types has the column. */
  static @Nullable Reference find(RowTypes types, Variable variable, String name, String text) {
    List<TypeDef> concrete = TypeDef.withSubtypes(variable.types());
    Map<TypeDef, Field<StoredNode>> byType = new HashMap<>();
    Set<@Nullable String> stored = new HashSet<>();
    ColumnType<?> common = null;
    for (TypeDef type : concrete) {
      Found found = find(type, name);
      if (found != null) {
        byType.put(type, found.field);
        stored.add(found.stored);
        common =
            common == null ? found.field.type() : common(common, found.field.type(), type, name);
      }
    }
    if (common == null) {
      return null;
    }
    String column = stored.size() == 1 ? stored.iterator().next() : null;
    Reference fromKey = column == null ? null : withoutReading(types, variable, column, text);
    if (fromKey != null) {
      return fromKey;
    }
    Field<StoredNode> inherited =
        variable.types().size() == 1 ? byType.get(variable.types().get(0)) : null;
    if (inherited == null || !inherited.type().equals(common)) {
      if (!Reference.ID.equals(column)) {
        variable.needColumns();
      }
      return new Reference(
          text, List.of(variable), column, ofNode(variable, byType(byType, common)));
    }
    TypeDef type = variable.types().get(0);
    ColumnDef def = column == null ? null : type.findColumn(column);
    if (def != null) {
      variable.needColumn(def.position());
    } else if (column == null) {
      variable.needColumns();
    }
    Field<Tuple> field =
        column == null
            ? ofNode(variable, within(type, inherited))
            : new Field<>(
                common,
                new StoredColumn(variable, type, def == null ? StoredColumn.ID : def.position()));
    return new Reference(text, List.of(variable), column, field);
  }

  /**
   * A field that is null in the nodes of other types. A join may put those in a variable before a
   * later one rules them out.
   */
  private static Field<StoredNode> within(TypeDef type, Field<StoredNode> field) {
    Function<StoredNode, @Nullable Object> reader = field.reader();
    return new Field<>(
        field.type(), node -> node.rowType().def().isA(type) ? reader.apply(node) : null);
  }

  private static Field<Tuple> ofNode(Variable variable, Field<StoredNode> field) {
    Function<StoredNode, @Nullable Object> reader = field.reader();
    return new Field<>(
        field.type(),
        tuple -> {
          StoredNode node = tuple.node(variable);
          return node == null ? null : reader.apply(node);
        });
  }

  private static Field<StoredNode> byType(
      Map<TypeDef, Field<StoredNode>> fields, ColumnType<?> common) {
    return new Field<>(
        common,
        node -> {
          Field<StoredNode> field = fields.get(node.rowType().def());
          if (field == null) {
            return null;
          }
          Object value = field.read(node);
          return value == null || field.type().equals(common) ? value : common.normalise(value);
        });
  }

  private static @Nullable Found find(TypeDef type, String name) {
    ColumnDef stored = type.findColumn(name);
    if (stored == null
        && name.equals(Reference.ID)
        && type instanceof TableDef table
        && table.primaryKey().size() == 1) {
      stored = table.primaryKey().get(0);
    }
    if (stored != null) {
      int position = stored.position();
      return new Found(new Field<>(stored.type(), node -> node.values()[position]), stored.name());
    } else if (type instanceof TableDef table) {
      for (ComputedColumn computed : table.computed()) {
        if (computed.name().equals(name)) {
          return new Found(
              new Field<>(computed.type(), node -> node.rowType().row(node.values()).get(name)),
              null);
        }
      }
    } else if (name.equals("id") || name.equals(Reference.ID)) {
      return new Found(new Field<>(Types.LONG, node -> ((StoredLink) node).id()), Reference.ID);
    }
    return null;
  }

  /**
   * A part of the key of a node that something points at, taken from the pointer. That is right
   * only where such a node cannot be hidden.
   */
  private static @Nullable Reference withoutReading(
      RowTypes types, Variable variable, String column, String text) {
    if (!(variable.derivation() instanceof Derivation.Follow follow)
        || variable.types().size() != 1
        || follow.routes().stream().anyMatch(route -> route.back() != null)
        || Liveness.canHide(types.catalog(), variable.types().get(0))) {
      return null;
    }
    TypeDef type = variable.types().get(0);
    List<ColumnDef> key = type instanceof TableDef table ? table.primaryKey() : List.of();
    int part =
        column.equals(Reference.ID)
            ? 0
            : key.stream().map(ColumnDef::name).toList().indexOf(column);
    Route route = follow.routes().get(0);
    if (part < 0) {
      return null;
    } else if (follow.from().types().equals(List.of(route.owner()))
        && follow.routes().size() == 1
        && route.onward() instanceof Pointer.ByKey pointer
        && pointer.key().targetColumns().equals(List.of(key.get(part)))
        && pointer.key().columns().get(0).type().equals(key.get(part).type())) {
      return find(types, follow.from(), pointer.key().columns().get(0).name(), text);
    }
    NodeKeys keys = types.get(type).keys();
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          byte[] nodeKey = tuple.key(variable);
          return nodeKey == null ? null : keys.values(nodeKey)[part];
        };
    return new Reference(
        text,
        List.of(variable),
        column,
        new Field<>(key.isEmpty() ? Types.LONG : key.get(part).type(), reader));
  }

  private static ColumnType<?> common(
      ColumnType<?> a, ColumnType<?> b, TypeDef owner, String name) {
    Numeric first = Numeric.of(a);
    Numeric second = Numeric.of(b);
    if (a.name().equals(b.name())) {
      return a;
    } else if (a instanceof TextType && b instanceof TextType) {
      return Types.STRING;
    } else if (first != null && second != null) {
      return first.widest(second).type();
    }
    throw new InvalidInputException(
        "Column '%s' is %s in %s but %s in another type reached here; step to the nodes, and choose one with ofType or a pattern's node"
            .formatted(name, b.name(), owner, a.name()));
  }
}
