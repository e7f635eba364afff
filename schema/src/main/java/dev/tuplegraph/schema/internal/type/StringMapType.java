package dev.tuplegraph.schema.internal.type;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An unmodifiable map from strings to strings or null. */
public final class StringMapType extends BuiltInType<Map<String, @Nullable String>> {
  public StringMapType() {
    super("map", Map.class);
  }

  @Override
  public Map<String, @Nullable String> normalise(Object value) {
    if (!(value instanceof Map<?, ?> entries)) {
      throw ValueText.expected("a map of strings", value);
    }
    Map<String, @Nullable String> map = new LinkedHashMap<>();
    entries.forEach((key, text) -> map.put(text(key), text == null ? null : text(text)));
    return Collections.unmodifiableMap(map);
  }

  static String text(@Nullable Object value) {
    if (value instanceof String text) {
      return TextType.requireUnicode(text);
    }
    throw ValueText.expected("a string in the map", value);
  }

  @Override
  public Object toStored(Map<String, @Nullable String> value) {
    return value;
  }

  @Override
  public Map<String, @Nullable String> fromStored(Object stored) {
    return normalise(stored);
  }
}
