package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.Entities;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Field;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds {@code subject.key}, as a column of the engine where the subject is a matched variable. */
final class PropertyBinder {

  private PropertyBinder() {}

  static Bound bind(Compilation compilation, Bound subject, Expr.Property property) {
    String key = property.key();
    ValueKind kind = subject.kind();
    if (kind.isNumber()
        || EnumSet.of(ValueKind.BOOLEAN, ValueKind.STRING, ValueKind.LIST, ValueKind.PATH)
            .contains(kind)) {
      throw property
          .at()
          .error(
              QueryException.Fault.TYPE,
              "%.80s is %s, which has no properties; a dot follows a node, a relationship, a map or a time"
                  .formatted(property.subject().at(), kind));
    }
    List<TypeDef> types = subject.facts().types();
    List<String> known = compilation.model.propertyNames(types);
    if (!types.isEmpty() && !known.contains(key)) {
      compilation.warn(property.at(), "property", key, known);
    }
    Variable entity = subject.facts().entity();
    if (entity == null) {
      return subject
          .map(ValueKind.ANY, (tuple, value) -> Entities.member(tuple.view(), value, key))
          .at(property.at());
    } else if (!known.contains(key)) {
      return Bound.constant(null).with(Bound.Facts.NONE);
    }
    Reference column = column(entity, key, entity.name().isEmpty() ? key : entity + "." + key);
    if (column != null) {
      return Bound.typed(column, Bound.Standing.CHEAP, subject.facts().present());
    }
    entity.needColumns();
    return Bound.of(
        ValueKind.ANY,
        tuple -> {
          StoredNode node = tuple.node(entity);
          return node == null ? null : Entities.property(node, key);
        },
        subject);
  }

  /** Null unless each of the variable's types stores the column, with one column type. */
  private static @Nullable Reference column(Variable entity, String key, String text) {
    ColumnDef first = entity.types().get(0).findColumn(key);
    if (first == null
        || !entity.types().stream()
            .map(type -> type.findColumn(key))
            .allMatch(each -> each != null && each.type().name().equals(first.type().name()))) {
      return null;
    } else if (entity.types().size() == 1) {
      entity.needColumn(first.position());
      return new Reference(
          text,
          List.of(entity),
          key,
          new Field<>(
              first.type(), new StoredColumn(entity, entity.types().get(0), first.position())));
    }
    entity.needColumns();
    List<StoredColumn> columns =
        entity.types().stream()
            .map(type -> new StoredColumn(entity, type, type.column(key).position()))
            .toList();
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          Object value = null;
          for (int i = 0; value == null && i < columns.size(); i++) {
            value = columns.get(i).in(tuple.node(entity));
          }
          return value;
        };
    return new Reference(text, List.of(entity), key, new Field<>(first.type(), reader));
  }
}
