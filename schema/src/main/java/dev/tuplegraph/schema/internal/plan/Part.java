package dev.tuplegraph.schema.internal.plan;

import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.type.ArrayType;
import dev.tuplegraph.schema.internal.type.TypedValues;
import org.jspecify.annotations.Nullable;

/**
 * One part of the keys of a table or an index.
 *
 * @param element whether keys hold the elements of an array column
 * @param folded whether keys hold text with its case folded
 */
public record Part(ColumnDef column, boolean element, boolean folded) {
  /** The encoded null, the least of all parts. */
  static final byte[] NULL = TypedValues.writeKey(new KeyWriter(), Types.STRING, null).toBytes();

  /** Whether keys hold the column's own value, and so sort as the column does. */
  public boolean isPlain() {
    return !element && !folded;
  }

  /** The type of the values in keys. */
  ColumnType<?> type() {
    return element && column.type() instanceof ArrayType<?> array ? array.element() : column.type();
  }

  public boolean is(Term term) {
    return term.bare() instanceof Term.Name name && name.name().equals(column.name());
  }

  byte[] encode(@Nullable Object value) {
    Object held = folded && value instanceof String text ? TypedValues.foldCase(text) : value;
    return TypedValues.writeKey(new KeyWriter(), type(), held).toBytes();
  }
}
