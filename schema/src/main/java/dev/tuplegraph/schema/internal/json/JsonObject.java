package dev.tuplegraph.schema.internal.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object as an ordered map, leaving out fields that say nothing. */
public final class JsonObject {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** Adds a field, unless its value is null, false, or an empty list or object. */
  public JsonObject put(String name, @Nullable Object value) {
    Object plain = value instanceof Enum<?> constant ? Json.spell(constant) : value;
    boolean empty =
        Boolean.FALSE.equals(plain)
            || (plain instanceof List<?> list && list.isEmpty())
            || (plain instanceof Map<?, ?> map && map.isEmpty());
    return keep(name, empty ? null : plain);
  }

  /** Adds a field, unless its value is null. */
  public JsonObject keep(String name, @Nullable Object value) {
    if (value != null) {
      fields.put(name, value instanceof Integer small ? (Object) small.longValue() : value);
    }
    return this;
  }

  /** Adds a field, unless its value is the one that a reader assumes. */
  JsonObject unless(String name, Object value, Object assumed) {
    return value.equals(assumed) ? this : put(name, value);
  }

  public Map<String, Object> toMap() {
    return fields;
  }

  /** The object or, if {@code name} is its only field, the value of that field. */
  Object orJust(String name) {
    return fields.size() == 1 ? fields.getOrDefault(name, fields) : fields;
  }
}
