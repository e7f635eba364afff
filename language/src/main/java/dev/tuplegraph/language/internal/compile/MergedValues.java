package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.model.GraphModel;
import dev.tuplegraph.language.internal.model.PropertyTypes;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Refuses the properties that a {@code MERGE} would store and then not match, and so store anew
 * each time.
 */
record MergedValues(EditBinder.Filler filler, List<TypeDef> types) implements EditBinder.Filler {
  @Override
  public void fill(Tuple tuple, Map<String, @Nullable Object> properties) {
    filler.fill(tuple, properties);
    properties.forEach((name, value) -> check(Execution.of(tuple), name, value));
  }

  private void check(Execution run, String name, @Nullable Object value) {
    if (value == null || (value instanceof Double number && number.isNaN())) {
      throw new QueryException(
          QueryException.Fault.VALUE,
          "MERGE cannot match '%s' as %s, which equals nothing; set it with SET"
              .formatted(name, value),
          0,
          0);
    }
    for (TypeDef type : types) {
      ColumnDef column = type.findColumn(name);
      if (column != null
          && !(run.grows()
              && GraphModel.isGrown(type)
              && PropertyTypes.isJsonAlready(column.type()))
          && PropertyTypes.alters(column.type(), value)) {
        throw new QueryException(
            QueryException.Fault.TYPE,
            "Column '%s' is %s, and would store %s as another value, which MERGE would not match; convert it first, or set it with SET"
                .formatted(name, column.type().name(), ValueKind.of(value)),
            0,
            0);
      }
    }
  }
}
