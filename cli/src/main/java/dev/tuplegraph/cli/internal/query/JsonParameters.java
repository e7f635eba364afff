package dev.tuplegraph.cli.internal.query;

import dev.tuplegraph.cli.internal.json.Json;
import dev.tuplegraph.core.InvalidInputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the values of parameters from JSON. */
public final class JsonParameters {
  private static final Pattern HEX = Pattern.compile("\\p{XDigit}*");

  private JsonParameters() {}

  /** Reads an object with a member for each parameter. */
  public static Map<String, @Nullable Object> all(String json) {
    if (!(Json.parse(json, "--params") instanceof Map<?, ?> object)) {
      throw new InvalidInputException("--params must be a JSON object, such as {\"name\":\"Ada\"}");
    }
    return members(object);
  }

  public static @Nullable Object one(String json) {
    return convert(Json.parse(json, "The value"));
  }

  /** A number with a point or an exponent is a float, as it is in a statement. */
  private static @Nullable Object convert(@Nullable Object value) {
    if (value instanceof BigDecimal fraction) {
      if (Double.isInfinite(fraction.doubleValue())) {
        throw new InvalidInputException("The number " + fraction + " is too large for a float");
      }
      return fraction.doubleValue();
    } else if (value instanceof BigInteger large) {
      return new BigDecimal(large);
    } else if (value instanceof List<?> list) {
      return list.stream().map(JsonParameters::convert).toList();
    } else if (value instanceof Map<?, ?> map) {
      return map.size() == 1 && map.get("bytes") instanceof String hex && isHex(hex)
          ? HexFormat.of().parseHex(hex)
          : members(map);
    }
    return value;
  }

  private static boolean isHex(String text) {
    return text.length() % 2 == 0 && HEX.matcher(text).matches();
  }

  private static Map<String, @Nullable Object> members(Map<?, ?> object) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    object.forEach((name, member) -> members.put(String.valueOf(name), convert(member)));
    return members;
  }
}
