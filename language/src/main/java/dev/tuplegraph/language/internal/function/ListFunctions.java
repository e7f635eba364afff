package dev.tuplegraph.language.internal.function;

import static dev.tuplegraph.language.internal.function.FunctionTable.ANYTHING;
import static dev.tuplegraph.language.internal.function.FunctionTable.SEQUENCE;

import dev.tuplegraph.language.internal.value.Containers;
import dev.tuplegraph.language.internal.value.IntegerRange;
import dev.tuplegraph.language.internal.value.PathId;
import dev.tuplegraph.language.internal.value.ValueErrors;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.value.ValueLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Functions of lists and paths, and those that take a string as they would a list. */
final class ListFunctions {
  private static final Set<ValueKind> LIST_OR_TEXT = Set.of(ValueKind.LIST, ValueKind.STRING);
  private static final Set<ValueKind> PATH = Set.of(ValueKind.PATH);

  private ListFunctions() {}

  static void addTo(FunctionTable table) {
    table
        .declare(
            "size", ValueKind.INTEGER, Set.of(ValueKind.LIST, ValueKind.STRING, ValueKind.BYTES))
        .unary(ListFunctions::size);
    table
        .declare(
            "isEmpty", ValueKind.BOOLEAN, Set.of(ValueKind.LIST, ValueKind.STRING, ValueKind.MAP))
        .unary(ListFunctions::isEmpty);
    table.declare("head", ValueKind.ANY, SEQUENCE).unary(list -> Containers.element(list, 0L));
    table.declare("last", ValueKind.ANY, SEQUENCE).unary(list -> Containers.element(list, -1L));
    table
        .declare("tail", ValueKind.LIST, SEQUENCE)
        .unary(list -> Containers.slice(list, 1L, Long.MAX_VALUE));
    table.declare("reverse", ValueKind.ANY, LIST_OR_TEXT).unary(ListFunctions::reverse);
    // openCypher reports a bound of the wrong type only when the query runs.
    table
        .declare("range", ValueKind.LIST, ANYTHING, ANYTHING, ANYTHING)
        .requiring(2)
        .strict(
            (a, context) ->
                IntegerRange.of(bound(a[0]), bound(a[1]), a.length > 2 ? bound(a[2]) : 1));
    table
        .declare("length", ValueKind.INTEGER, PATH)
        .unary(path -> (long) ((PathId) path).edges().size());
    table.declare("nodes", ValueKind.LIST, PATH).unary(path -> ((PathId) path).nodes());
    table.declare("relationships", ValueKind.LIST, PATH).unary(path -> ((PathId) path).edges());
  }

  private static long size(Object value) {
    if (value instanceof String text) {
      return text.codePointCount(0, text.length());
    }
    return value instanceof byte[] bytes ? bytes.length : ((List<?>) value).size();
  }

  private static boolean isEmpty(Object value) {
    if (value instanceof String text) {
      return text.isEmpty();
    }
    return value instanceof List<?> list ? list.isEmpty() : ((Map<?, ?>) value).isEmpty();
  }

  private static Object reverse(Object value) {
    if (value instanceof String text) {
      return new StringBuilder(text).reverse().toString();
    }
    List<?> list = (List<?>) value;
    ValueLimits.checkListSize(list.size());
    List<?> reversed = new ArrayList<>(list);
    Collections.reverse(reversed);
    return Collections.unmodifiableList(reversed);
  }

  private static long bound(Object value) {
    if (value instanceof Long integer) {
      return integer;
    }
    throw ValueErrors.expected("Each argument of range()", "an integer", value);
  }
}
