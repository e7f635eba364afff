package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.schema.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON tree of unmodifiable maps and lists, whose integers are longs where they fit. */
public final class JsonType extends BuiltInType<Object> {
  private static final int MAX_DEPTH = 500;

  public JsonType() {
    super("json", Object.class);
  }

  @Override
  public Object normalise(Object value) {
    return copy(value, 0);
  }

  private static Object copy(Object value, int depth) {
    if (value instanceof CharSequence || value instanceof Character) {
      return TextType.requireUnicode(value.toString());
    } else if (NumberTypes.isSmallInteger(value)) {
      return ((Number) value).longValue();
    } else if (value instanceof BigInteger integer) {
      return NumberTypes.narrow(integer);
    } else if (value instanceof Boolean || value instanceof BigDecimal) {
      return value;
    } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return value instanceof Double ? value : Double.valueOf(number.toString());
    } else if (depth >= MAX_DEPTH) {
      throw new LimitExceededException(
          "A JSON value is nested deeper than the limit of " + MAX_DEPTH);
    } else if (value instanceof Row row) {
      return copy(row.toMap(), depth);
    } else if (value instanceof Collection<?> elements) {
      List<@Nullable Object> list = new ArrayList<>(elements.size());
      for (Object element : elements) {
        list.add(element == null ? null : copy(element, depth + 1));
      }
      return Collections.unmodifiableList(list);
    } else if (value instanceof Map<?, ?> fields) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        Object inner = field.getValue();
        map.put(StringMapType.text(field.getKey()), inner == null ? null : copy(inner, depth + 1));
      }
      return Collections.unmodifiableMap(map);
    }
    throw ValueText.expected("JSON (a map, list, string, finite number or boolean)", value);
  }

  @Override
  public Object toStored(Object value) {
    return value;
  }

  @Override
  public Object fromStored(Object stored) {
    return copy(stored, 0);
  }
}
