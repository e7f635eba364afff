package dev.tuplegraph.cli.internal.shell;

import dev.tuplegraph.cli.internal.query.JsonParameters;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.TextQuery;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values that {@code .param} has set, which every later statement is given. */
final class ShellParameters {
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?s)\\$?([\\p{L}\\p{N}_]+)(?:(?:\\s*=>?|\\s)\\s*(.+))?");

  private final Map<String, @Nullable Object> values = new TreeMap<>();

  /** A view that follows later changes. */
  Map<String, @Nullable Object> values() {
    return values;
  }

  /** Takes a name and its value, as JSON or as an expression; or only a name, to forget it. */
  void assign(String text, Function<String, TextQuery> query) {
    Matcher assignment = ASSIGNMENT.matcher(text);
    if (!assignment.matches()) {
      throw new InvalidInputException("Write a name and a value, as in .param city 'Oslo'");
    }
    String name = assignment.group(1);
    String value = assignment.group(2);
    if (value != null) {
      values.put(name, evaluate(value, query));
    } else if (!values.keySet().remove(name)) {
      throw new InvalidInputException(
          "$" + name + " is not set. Set it with .param " + name + " 1");
    }
  }

  private static @Nullable Object evaluate(String text, Function<String, TextQuery> query) {
    try {
      return JsonParameters.one(text);
    } catch (InvalidInputException notJson) {
      try {
        return query.apply("RETURN (" + text + "\n) AS value").readOnly().toList().get(0).get(0);
      } catch (QueryException e) {
        throw new InvalidInputException(
            "The value is neither JSON nor an expression such as 'Oslo'. " + e.reason(), e);
      }
    }
  }
}
