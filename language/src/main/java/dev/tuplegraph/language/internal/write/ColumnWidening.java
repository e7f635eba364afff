package dev.tuplegraph.language.internal.write;

import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Matches;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.model.PropertyTypes;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.TypeDraft;
import dev.tuplegraph.schema.internal.type.ArrayType;
import dev.tuplegraph.schema.internal.type.BuiltInType;
import dev.tuplegraph.schema.internal.type.JsonType;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;

/** Changes the type of a column that growth made, when a value of another type is written to it. */
final class ColumnWidening {

  private ColumnWidening() {}

  /**
   * Throws {@link Lacking} if the column should get another type first: the value's own while it is
   * empty, or else json. Where neither can be, a value that would not come back as it was is
   * refused.
   */
  static void check(Execution run, TypeDef type, ColumnDef column, Object value) {
    ColumnType<?> own = column.type();
    ColumnType<?> wanted = PropertyTypes.inferred(value);
    if (own instanceof JsonType
        || own.name().equals(wanted.name())
        || column.generated() != null
        || !(own instanceof BuiltInType)
        || (own instanceof ArrayType && value instanceof List<?> list && list.isEmpty())) {
      return;
    }
    TypeDef owner = declaring(type, column.name());
    boolean indexed =
        TypeDef.withSubtypes(List.of(owner)).stream()
            .flatMap(each -> each.indexes().stream())
            .anyMatch(index -> index.on().contains(column.name()));
    Matches values =
        run.graph()
            .match(
                GraphPattern.of()
                    .node("n", owner.name())
                    .where(Conditions.isNotNull("n." + column.name())))
            .select("n." + column.name());
    if (own.equals(Types.STRING) && !values.exists()) {
      retype(owner, column, indexed && value instanceof ZonedDateTime ? Types.DATETIME : wanted);
    } else if (!indexed && PropertyTypes.isJsonAlready(own) && areAllJson(own, values)) {
      retype(owner, column, Types.JSON);
    } else if (PropertyTypes.alters(own, value)) {
      throw GraphWriter.refusal(
          QueryException.Fault.TYPE,
          "Column '%s' of %s is %s, and growth cannot make it hold %s as it is; convert the value, or use another property"
              .formatted(column.name(), owner, own.name(), ValueKind.of(value)));
    }
  }

  /** JSON has no place for a float that is not finite. */
  private static boolean areAllJson(ColumnType<?> type, Matches values) {
    if (!Types.elementType(type).orElse(type).equals(Types.DOUBLE)) {
      return true;
    }
    try (Stream<Row> rows = values.stream()) {
      return rows.flatMap(
              row -> row.get(0) instanceof List<?> list ? list.stream() : Stream.of(row.get(0)))
          .allMatch(each -> each instanceof Double number && Double.isFinite(number));
    }
  }

  private static TypeDef declaring(TypeDef type, String column) {
    TableDef parent = type instanceof TableDef table ? table.parent() : null;
    return parent != null && parent.findColumn(column) != null ? declaring(parent, column) : type;
  }

  private static void retype(TypeDef owner, ColumnDef column, ColumnType<?> wanted) {
    throw new Lacking(
        schema -> {
          TypeDraft type = schema.type(owner.name());
          type.column(column.name()).type = wanted;
          schema.family(type).stream()
              .flatMap(each -> each.indexes.stream())
              .filter(index -> index.parts.contains(column.name()))
              .forEach(index -> index.storedName = "");
          return List.of(
              "changed column '%s' of %s from %s to %s"
                  .formatted(column, owner, column.type().name(), wanted.name()));
        });
  }
}
