package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.language.internal.temporal.TemporalText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a json column holds values of the language. This is a stored format.
 *
 * <p>What JSON lacks is a map of one entry, such as {@code {"~date": "2015-07-21"}}. The tags are
 * {@code ~date}, {@code ~localtime}, {@code ~time}, {@code ~localdatetime}, {@code ~datetime} and
 * {@code ~duration} with ISO 8601 text, {@code ~bytes} with Base64, and {@code ~float} with {@code
 * NaN}, {@code Infinity} or {@code -Infinity}. A real map that would be read as one of these, after
 * any number of tildes, is stored with one tilde more.
 */
public final class JsonForm {
  private JsonForm() {}

  public static Object toJson(Object value) {
    return switch (ValueKind.of(value)) {
      case NULL, STRING, INTEGER, BOOLEAN, DECIMAL -> value;
      case FLOAT -> Double.isFinite((Double) value) ? value : Map.of("~float", value.toString());
      case BYTES -> Map.of("~bytes", Base64.getEncoder().encodeToString((byte[]) value));
      case LIST -> ValueTrees.changed((List<?>) value, JsonForm::toJson);
      case MAP -> {
        Tagged tagged = Tagged.of((Map<?, ?>) value);
        yield tagged != null
            ? Map.of("~" + tagged.key, tagged.text)
            : ValueTrees.changed((Map<?, ?>) value, JsonForm::toJson);
      }
      case NODE, RELATIONSHIP, PATH ->
          throw ValueErrors.type(
              "A property cannot hold "
                  + ValueKind.of(value)
                  + "; store its key or its properties instead");
      default -> Map.of("~" + TemporalText.function(value), TemporalText.of(value));
    };
  }

  /** Returns {@code json} itself if nothing in it needs changing. */
  public static Object fromJson(Object json) {
    if (json instanceof String || json instanceof Long) {
      return json;
    } else if (json instanceof BigInteger integer) {
      return Numbers.narrow(integer);
    } else if (json instanceof BigDecimal decimal) {
      return ValueLimits.checkDigits(decimal);
    } else if (json instanceof List<?> list) {
      return ValueTrees.changed(list, JsonForm::fromJson);
    } else if (json instanceof Map<?, ?> map) {
      Tagged tagged = Tagged.of(map);
      if (tagged == null) {
        return ValueTrees.changed(map, JsonForm::fromJson);
      }
      return tagged.key.startsWith("~~")
          ? Map.of(tagged.key.substring(1), tagged.text)
          : tagged.value;
    }
    return json;
  }

  /** The one entry of a map, whose key is tildes and a tag, and whose text spells {@code value}. */
  private record Tagged(String key, String text, Object value) {

    static @Nullable Tagged of(Map<?, ?> map) {
      if (map.size() != 1) {
        return null;
      }
      Map.Entry<?, ?> entry = map.entrySet().iterator().next();
      String key = (String) entry.getKey();
      int tildes = 0;
      while (key.startsWith("~", tildes)) {
        tildes++;
      }
      if (tildes == 0 || !(entry.getValue() instanceof String text)) {
        return null;
      }
      Object value = read(key.substring(tildes), text);
      return value == null ? null : new Tagged(key, text, value);
    }

    private static @Nullable Object read(String tag, String text) {
      if (tag.equals("float")) {
        return List.of("NaN", "Infinity", "-Infinity").contains(text) ? Double.valueOf(text) : null;
      } else if (!tag.equals("bytes")) {
        return TemporalText.read(tag, text);
      }
      try {
        return Base64.getDecoder().decode(text);
      } catch (IllegalArgumentException e) {
        return null;
      }
    }
  }
}
