package dev.tuplegraph.schema.internal.step;

import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out a value from each row of a table or relation. */
@FunctionalInterface
public interface Formula {
  /** Resolves column names once, against the definition that the rows have. */
  Function<Row, @Nullable Object> bind(TypeDef source, Instant now);

  /** User code, which needs no resolving. */
  static Formula of(Function<Row, ? extends @Nullable Object> code) {
    return (source, now) -> code::apply;
  }
}
