package dev.tuplegraph.schema.internal.select;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.expr.ValueOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Several fields of a row, read together. */
final class Tuple<R> {
  private final List<Field<R>> fields;
  private final List<UnaryOperator<Object>> identities;

  Tuple(List<Term> terms, Compiler<R> compiler) {
    fields = terms.stream().map(compiler::field).toList();
    identities = fields.stream().map(field -> ValueOrder.identity(field.type())).toList();
  }

  ColumnType<?> type(int index) {
    return fields.get(index).type();
  }

  @Nullable Object[] read(R row) {
    return Field.readAll(fields, row);
  }

  /** A hash key that is equal for rows with equal values, nulls included. */
  Object identity(R row) {
    @Nullable Object[] values = read(row);
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      values[i] = value == null ? null : identities.get(i).apply(value);
    }
    // A lone value is usually Comparable, which keeps a hash map quick when hashes collide.
    return values.length == 1 && values[0] != null ? values[0] : Arrays.asList(values);
  }
}
