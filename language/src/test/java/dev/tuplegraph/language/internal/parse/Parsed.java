package dev.tuplegraph.language.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.syntax.Command;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Labels;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.QueryClause.Item;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Parses for tests, and writes a tree in short, without its places, nulls and empty lists. */
final class Parsed {
  private Parsed() {}

  static QueryTree query(String text) {
    return ((Command.Ask) Parser.parse(text)).query();
  }

  static QueryClause clause(String text) {
    return query(text).branches().get(0).get(0);
  }

  static Item item(String text) {
    return ((QueryClause.Project) clause("RETURN " + text)).items().get(0);
  }

  static Expr expr(String text) {
    return item(text).value();
  }

  static PathPattern path(String text) {
    return ((QueryClause.Match) clause("MATCH " + text)).paths().get(0);
  }

  static QueryException error(String text) {
    QueryException error = catchThrowableOfType(QueryException.class, () -> Parser.parse(text));
    assertThat(error).as("the error of %.200s", text).isNotNull();
    return error;
  }

  /** A flag shows as its name if it is set. */
  static String shape(Object part) {
    if (part instanceof Expr.Literal literal) {
      return literal.value() instanceof String text
          ? '"' + text + '"'
          : String.valueOf(literal.value());
    } else if (part instanceof Expr.Name variable) {
      return shape(variable.name());
    } else if (part instanceof Labels.Named label) {
      return label.name();
    } else if (part instanceof List<?> list) {
      return list.stream().map(Parsed::shape).collect(Collectors.joining(" ", "[", "]"));
    } else if (part instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + ":" + shape(entry.getValue()))
          .collect(Collectors.joining(" ", "{", "}"));
    } else if (!(part instanceof Record)) {
      return part.toString().replace('\0', '#');
    }
    StringJoiner text = new StringJoiner(" ", part.getClass().getSimpleName() + "(", ")");
    for (RecordComponent component : part.getClass().getRecordComponents()) {
      Object value = valueOf(component, part);
      if (value != null
          && !(value instanceof Place)
          && !value.equals(false)
          && !value.equals(List.of())) {
        text.add(value.equals(true) ? component.getName() : shape(value));
      }
    }
    return text.toString();
  }

  private static Object valueOf(RecordComponent component, Object record) {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The lines of a table, each split at {@code ==>}. */
  static List<String[]> pairs(String table) {
    return table.lines().map(line -> line.split(" +==> ", -1)).toList();
  }
}
