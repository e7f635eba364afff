package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.language.internal.model.AnyType;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.model.PropertyTypes;
import dev.tuplegraph.language.internal.model.Shown;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.ColumnType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a statement's columns in the form that its caller gets. */
final class ResultColumns {
  private static final int FEW_COLUMNS = 2;

  private ResultColumns() {}

  static List<Scalar> of(Map<String, Bound> results) {
    List<StoredColumn> stored =
        results.values().stream()
            .map(ResultColumns::stored)
            .filter(Objects::nonNull)
            .map(Objects::requireNonNull)
            .distinct()
            .toList();
    return results.entrySet().stream()
        .map(
            result ->
                Bound.scalar(
                    result
                        .getValue()
                        .as(result.getKey(), AnyType.ANY, reader(result.getValue(), stored))))
        .toList();
  }

  private static @Nullable StoredColumn stored(Bound value) {
    Reference typed = value.facts().typed();
    return typed == null ? null : StoredColumn.of(typed);
  }

  private static Function<Tuple, @Nullable Object> reader(Bound value, List<StoredColumn> stored) {
    Variable entity = value.facts().entity();
    StoredColumn column = stored(value);
    if (entity != null) {
      entity.needColumns();
      if (value.kind() == ValueKind.RELATIONSHIP) {
        entity.needPlayers();
      }
      return tuple -> whole(tuple, entity, value.kind());
    } else if (column == null) {
      return tuple -> Shown.of(Execution.of(tuple), value.read(tuple));
    }
    ColumnType<?> type = column.type().columns().get(column.position()).type();
    long returned =
        stored.stream().filter(other -> other.variable().equals(column.variable())).count();
    if (returned <= FEW_COLUMNS || 2 * returned < column.type().columns().size()) {
      return tuple -> PropertyTypes.read(type, tuple.column(column));
    }
    // Most of a row is quicker to read together than column by column.
    column.variable().needColumns();
    return tuple -> PropertyTypes.read(type, column.in(tuple.node(column.variable())));
  }

  private static @Nullable Object whole(Tuple tuple, Variable entity, ValueKind kind) {
    StoredNode node = tuple.node(entity);
    if (node == null) {
      return null;
    }
    return kind == ValueKind.NODE
        ? Shown.node(tuple.view(), node)
        : Shown.relationship(tuple.view(), entity.types().get(0).name(), node);
  }
}
