package dev.tuplegraph.cli.internal.view;

import static java.util.stream.Collectors.joining;

import dev.tuplegraph.cli.internal.output.JsonText;
import dev.tuplegraph.schema.Row;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Shows the values of a statement's result to a person, as the language writes them. */
public final class ValueText {
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  private ValueText() {}

  /** The cells of a table. Text needs no quotes there, and numbers stay numbers to be aligned. */
  public static Map<String, @Nullable Object> cells(Row row) {
    Map<String, @Nullable Object> cells = row.toMap();
    cells.replaceAll(
        (name, value) ->
            value == null || value instanceof Number || value instanceof String
                ? value
                : literal(value));
    return cells;
  }

  public static String literal(@Nullable Object value) {
    if (value instanceof String text) {
      return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    } else if (value instanceof List<?> list) {
      return list.stream().map(ValueText::literal).collect(joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(member -> name(String.valueOf(member.getKey())) + ": " + literal(member.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    return value == null ? "null" : JsonText.cell(ValueView.withSeconds(value));
  }

  /** The name, in backticks if it needs them. */
  public static String name(String name) {
    return PLAIN_NAME.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
  }
}
