package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.schema.Expression;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes values for error messages. */
public final class ValueText {
  private static final int SHOWN = 100;

  private ValueText() {}

  /** The value as a person would write it, cut short if long. */
  public static String of(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return "0x" + Bytes.abbreviate(bytes);
    }
    String text = String.valueOf(value);
    String shown = text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
    return value instanceof CharSequence ? '"' + shown + '"' : shown;
  }

  /** The values in parentheses. */
  public static String tuple(List<?> values) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    values.forEach(value -> text.add(of(value)));
    return text.toString();
  }

  /** The error for a value that is not what a type takes. */
  public static InvalidInputException expected(String what, @Nullable Object value) {
    String kind =
        value instanceof Expression
            ? ", an expression; to store its result, use the update of a table's query"
            : value == null ? "" : " (" + value.getClass().getSimpleName() + ")";
    return new InvalidInputException("expected " + what + ", but got " + of(value) + kind);
  }
}
