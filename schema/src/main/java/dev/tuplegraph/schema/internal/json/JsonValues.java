package dev.tuplegraph.schema.internal.json;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Range;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.draft.TypeFacts;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Converts between JSON and the constants that a schema holds. */
public final class JsonValues {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  private static final int LINE = 100;

  private JsonValues() {}

  /**
   * Reads a tree of maps, lists and scalars, with exact decimals.
   *
   * @throws JacksonException if the text is not JSON, repeats a field or goes on after the value
   * @throws NumberFormatException if an exponent is too large for a decimal
   */
  public static @Nullable Object parse(String text) {
    return MAPPER.readValue(text, Object.class);
  }

  /** Reads a default from an annotation: as JSON if the type is not text and the JSON is valid. */
  public static Object fromText(ColumnType<?> type, String text) {
    if (TypeFacts.isUnknown(type) || type.javaType() == String.class) {
      return text;
    }
    try {
      return Objects.requireNonNullElse(parse(text), text);
    } catch (JacksonException | NumberFormatException notJson) {
      return text;
    }
  }

  /** A tree on one line. */
  public static String compact(@Nullable Object tree) {
    return MAPPER.writeValueAsString(tree);
  }

  /** A tree for people to read: what fits on a line stays on one. */
  public static String pretty(Object tree) {
    return pretty(tree, "", 0) + "\n";
  }

  private static String pretty(@Nullable Object tree, String indent, int used) {
    String flat = compact(tree);
    String deeper = indent + "  ";
    boolean fits = !indent.isEmpty() && used + flat.length() <= LINE;
    List<String> items = new ArrayList<>();
    if (tree instanceof Map<?, ?> map) {
      map.forEach(
          (name, value) -> {
            String label = compact(name) + ": ";
            items.add(label + pretty(value, deeper, fits ? 0 : deeper.length() + label.length()));
          });
    } else if (tree instanceof List<?> list) {
      list.forEach(value -> items.add(pretty(value, deeper, fits ? 0 : deeper.length())));
    }
    if (items.isEmpty()) {
      return flat;
    }
    String body =
        fits
            ? String.join(", ", items)
            : "\n" + deeper + String.join(",\n" + deeper, items) + "\n" + indent;
    return flat.charAt(0) + body + flat.charAt(flat.length() - 1);
  }

  /** A value as users write it. One of a custom type is written in its stored form. */
  public static @Nullable Object write(ColumnType<?> type, @Nullable Object value) {
    return isCustom(type) ? TypedValues.toStored(type, value) : plain(value);
  }

  /** Reverses {@link #write}. */
  static Object read(ColumnType<?> type, Object json) {
    try {
      return isCustom(type)
          ? type.fromStored(Types.JSON.normalise(json))
          : TypedValues.accept(type, json);
    } catch (ClassCastException e) {
      throw new SchemaException(compact(json) + " is not the stored form of a " + type.name(), e);
    }
  }

  private static boolean isCustom(ColumnType<?> type) {
    return TypeFacts.isCustom(TypeFacts.innermost(type));
  }

  /** A value of a built-in type as JSON that the type accepts again. */
  public static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    } else if (value instanceof List<?> list) {
      return list.stream().map(JsonValues::plain).toList();
    } else if (value instanceof Range<?> range) {
      return new JsonObject()
          .keep("lower", plain(range.lower()))
          .keep("upper", plain(range.upper()))
          .keep("lowerInclusive", range.lowerInclusive())
          .keep("upperInclusive", range.upperInclusive())
          .toMap();
    }
    boolean asIs = value instanceof Number || value instanceof Boolean || value instanceof Map;
    return value == null || asIs ? value : value.toString();
  }
}
