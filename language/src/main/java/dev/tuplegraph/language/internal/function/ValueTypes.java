package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.language.internal.value.IntegerRange;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.value.ValueLimits;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What {@code valueType()} says, such as {@code LIST<STRING NOT NULL | INTEGER NOT NULL> NOT NULL}.
 */
final class ValueTypes {
  /** The order of the members of a union. */
  private static final List<ValueKind> ORDER =
      List.of(
          ValueKind.BOOLEAN,
          ValueKind.STRING,
          ValueKind.INTEGER,
          ValueKind.FLOAT,
          ValueKind.DECIMAL,
          ValueKind.BYTES,
          ValueKind.DATE,
          ValueKind.LOCAL_TIME,
          ValueKind.TIME,
          ValueKind.LOCAL_DATETIME,
          ValueKind.DATETIME,
          ValueKind.DURATION,
          ValueKind.NODE,
          ValueKind.RELATIONSHIP,
          ValueKind.MAP,
          ValueKind.LIST,
          ValueKind.PATH);

  private ValueTypes() {}

  static String of(@Nullable Object value) {
    return value == null ? "NULL" : name(value) + " NOT NULL";
  }

  private static String name(Object value) {
    ValueKind kind = ValueKind.of(value);
    return switch (kind) {
      case LIST -> "LIST<" + union((List<?>) value) + ">";
      case TIME, DATETIME -> "ZONED " + kind.name();
      default -> kind.name().replace('_', ' ');
    };
  }

  private static String union(List<?> list) {
    Map<Integer, Set<String>> members = new TreeMap<>();
    boolean nullable = false;
    for (Object element :
        list instanceof IntegerRange && !list.isEmpty() ? list.subList(0, 1) : list) {
      if (element == null) {
        nullable = true;
      } else {
        members
            .computeIfAbsent(ORDER.indexOf(ValueKind.of(element)), place -> new TreeSet<>())
            .add(name(element));
      }
    }
    StringJoiner text = new StringJoiner(" | ").setEmptyValue(nullable ? "NULL" : "NOTHING");
    for (Set<String> names : members.values()) {
      for (String name : names) {
        text.add(nullable ? name : name + " NOT NULL");
      }
    }
    ValueLimits.checkTextLength(text.length());
    return text.toString();
  }
}
