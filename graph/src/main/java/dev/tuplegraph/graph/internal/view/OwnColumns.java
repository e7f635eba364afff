package dev.tuplegraph.graph.internal.view;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.ComputedColumn;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.Numeric;
import dev.tuplegraph.schema.internal.type.TextType;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a stored or computed column, or a relation's id, in each of several types. */
final class OwnColumns {
  private OwnColumns() {}

  /** Null if none of the types has the column. */
  static @Nullable Field<Item> field(Collection<TypeDef> types, String name) {
    Map<TypeDef, Field<Item>> byType = new HashMap<>();
    ColumnType<?> common = null;
    for (TypeDef type : types) {
      Field<Item> field = field(type, name);
      if (field != null) {
        byType.put(type, field);
        common = common == null ? field.type() : common(common, field.type(), type, name);
      }
    }
    if (common == null) {
      return null;
    }
    ColumnType<?> result = common;
    return new Field<>(
        result,
        item -> {
          Field<Item> field = byType.get(item.type().def());
          if (field == null) {
            return null;
          }
          Object value = field.read(item);
          return value == null || field.type().equals(result) ? value : result.normalise(value);
        });
  }

  private static @Nullable Field<Item> field(TypeDef type, String name) {
    ColumnDef stored = type.findColumn(name);
    if (stored != null) {
      return new Field<>(stored.type(), item -> item.values()[stored.position()]);
    }
    if (type instanceof TableDef table) {
      for (ComputedColumn computed : table.computed()) {
        if (computed.name().equals(name)) {
          return new Field<>(computed.type(), item -> item.type().row(item.values()).get(name));
        }
      }
    } else if (name.equals("id")) {
      return new Field<>(Types.LONG, item -> Items.relationId(item.type(), item.key()));
    }
    return null;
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
        "Column '%s' is %s in %s but %s in another type reached here; choose one with ofType"
            .formatted(name, b.name(), owner, a.name()));
  }
}
