package dev.tuplegraph.core.testing;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.U64;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

/** Reads what was recorded from Deno: the bundled copy, or the folder in -Dconformance.dir. */
public final class Recording {
  private Recording() {}

  public static List<JsonNode> lines(String file) {
    String folder = System.getProperty("conformance.dir", "");
    Path root = Path.of(System.getProperty("project.root", "."));
    try (InputStream in =
        folder.isEmpty()
            ? Recording.class.getResourceAsStream("/conformance/" + file)
            : Files.newInputStream(root.resolve(folder).resolve(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank())
          .map(JsonMapper.shared()::readTree)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The elements of an array, with each {@code times} shorthand written out. */
  public static List<JsonNode> elements(JsonNode array) {
    List<JsonNode> all = new ArrayList<>();
    for (JsonNode element : (ArrayNode) array) {
      if (!element.has("times")) {
        all.add(element);
      }
      for (long i = 0; i < element.path("times").asLong(0); i++) {
        long number = element.path("from").asLong(0) + i * element.path("by").asLong(1);
        String each = element.get("each").toString();
        all.add(
            JsonMapper.shared()
                .readTree(each.replace("{\"bigint\":\"$i\"}", "{\"bigint\":\"" + number + "\"}")));
      }
    }
    return all;
  }

  public static Key key(JsonNode parts) {
    return Key.of(elements(parts).stream().map(Recording::part).toArray());
  }

  /** A key part, or a primitive value in the same notation. */
  public static Object part(JsonNode part) {
    int repeat = part.path("repeat").asInt(1);
    if (part.has("bytes")) {
      return HexFormat.of().parseHex(part.get("bytes").asString().repeat(repeat));
    } else if (part.has("string")) {
      return part.get("string").asString().repeat(repeat);
    } else if (part.has("bigint")) {
      return new BigInteger(part.get("bigint").asString());
    } else if (part.has("number")) {
      return Double.longBitsToDouble(HexFormat.fromHexDigitsToLong(part.get("number").asString()));
    }
    return part.get("boolean").asBoolean();
  }

  /** The value of a scenario's step. */
  public static Object value(JsonNode value) {
    if (value.has("json")) {
      return JsonMapper.shared().treeToValue(value.get("json"), Object.class);
    }
    return value.has("u64") ? U64.of(new BigInteger(value.get("u64").asString())) : part(value);
  }

  /** A form of a value that is equal by structure, with numbers as doubles. */
  public static Object comparable(Object value) {
    if (value instanceof byte[] bytes) {
      return ByteBuffer.wrap(bytes);
    } else if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof List<?> list) {
      return list.stream().map(Recording::comparable).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new HashMap<>();
      map.forEach((name, member) -> copy.put(name, comparable(member)));
      return copy;
    }
    return value;
  }
}
