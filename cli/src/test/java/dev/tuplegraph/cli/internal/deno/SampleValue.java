package dev.tuplegraph.cli.internal.deno;

import dev.tuplegraph.core.U64;
import dev.tuplegraph.core.testing.Recording;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The documented Java form of one value in the tagged notation of the Deno sample. */
final class SampleValue {
  private final Map<Integer, Object> shared = new HashMap<>();

  Object of(JsonNode tagged) {
    Object value = tagged.has("ref") ? shared.get(tagged.get("ref").asInt()) : content(tagged);
    if (tagged.has("id")) {
      shared.put(tagged.get("id").asInt(), value);
    }
    return value;
  }

  private Object content(JsonNode tagged) {
    if (tagged.has("null") || tagged.has("undefined")) {
      return null;
    } else if (tagged.has("date")) {
      return Instant.ofEpochMilli(tagged.get("date").asLong()).toString();
    } else if (tagged.has("u64")) {
      return U64.of(new BigInteger(tagged.get("u64").asString()));
    } else if (tagged.has("array") || tagged.has("set")) {
      return list(tagged.get(tagged.has("set") ? "set" : "array"));
    } else if (tagged.has("sparse")) {
      Object[] elements = new Object[tagged.get("length").asInt()];
      tagged.get("sparse").forEach(pair -> elements[pair.get(0).asInt()] = of(pair.get(1)));
      return Arrays.asList(elements);
    } else if (tagged.has("object")) {
      Map<String, Object> object = new LinkedHashMap<>();
      tagged.get("object").forEach(pair -> object.put(pair.get(0).asString(), of(pair.get(1))));
      return object;
    } else if (tagged.has("map")) {
      List<List<Object>> pairs = tagged.get("map").valueStream().map(this::list).toList();
      Map<Object, Object> map = new LinkedHashMap<>();
      pairs.forEach(pair -> map.put(pair.get(0), pair.get(1)));
      return map.keySet().stream().allMatch(String.class::isInstance) ? map : pairs;
    }
    Object primitive = Recording.part(tagged);
    if (primitive instanceof Double number
        && number.equals((double) number.longValue())
        && Math.abs(number) <= 0x1p53) {
      return number.longValue();
    }
    return primitive;
  }

  private List<Object> list(JsonNode elements) {
    return elements.valueStream().map(this::of).toList();
  }
}
