package dev.tuplegraph.cli.internal.json;

import dev.tuplegraph.cli.internal.output.JsonText;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Key;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keys as JSON arrays: {@code 42} is an integer, {@code 42.0} a double, {@code {"bytes":"00ff"}}
 * bytes, and {@code {"number":"7ff0000000000000"}} any double by its bits.
 */
public final class KeyJson {
  private static final Pattern BYTES = Pattern.compile("\\p{XDigit}*");
  private static final Pattern BITS = Pattern.compile("\\p{XDigit}{16}");

  private KeyJson() {}

  public static Key parse(String text) {
    if (!text.strip().startsWith("[")
        || !(Json.parse(text, "The key " + text) instanceof List<?> parts)) {
      throw new InvalidInputException(
          "A key is a JSON array, such as '[\"users\",42]', but got: " + text);
    }
    return Key.of(parts.stream().map(KeyJson::part).toArray());
  }

  /** Returns the parts in the form that, printed as JSON, parses to the same key. */
  public static List<Object> show(Key key) {
    return key.parts().stream().map(KeyJson::showPart).toList();
  }

  /** Returns the bytes that {@code {"bytes":"00ff"}} stands for, or null for any other value. */
  public static byte @Nullable [] bytes(@Nullable Object json) {
    String hex = tagged(json, "bytes", BYTES);
    return hex == null || hex.length() % 2 != 0 ? null : HexFormat.of().parseHex(hex);
  }

  private static Object showPart(Object part) {
    if (part instanceof Double number && !Double.isFinite(number)) {
      return Map.of("number", HexFormat.of().toHexDigits(Double.doubleToRawLongBits(number)));
    }
    return part;
  }

  private static Object part(@Nullable Object json) {
    if (json instanceof BigDecimal number) {
      return number.doubleValue();
    }
    if (json instanceof String || json instanceof Number || json instanceof Boolean) {
      return json;
    }
    byte[] bytes = bytes(json);
    if (bytes != null) {
      return bytes;
    }
    String bits = tagged(json, "number", BITS);
    if (bits != null) {
      return Double.longBitsToDouble(HexFormat.fromHexDigitsToLong(bits));
    }
    throw new InvalidInputException(
        JsonText.of(json)
            + " is not a key part. Use a string, a number, true, false, {\"bytes\":\"00ff\"} or"
            + " {\"number\":\"<16 hex digits>\"}");
  }

  private static @Nullable String tagged(@Nullable Object json, String tag, Pattern form) {
    return json instanceof Map<?, ?> map
            && map.size() == 1
            && map.get(tag) instanceof String text
            && form.matcher(text).matches()
        ? text
        : null;
  }
}
