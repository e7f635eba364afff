package dev.tuplegraph.schema.internal.json;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.draft.TypeFacts;
import java.util.Objects;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Converts between JSON and the constants that a schema holds. */
public final class JsonValues {
  static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  private JsonValues() {}

  /**
   * Reads a default from an annotation: as JSON where the type is not text and the JSON is valid.
   */
  public static Object fromText(ColumnType<?> type, String text) {
    if (TypeFacts.isUnknown(type) || (type.javaType() == String.class)) {
      return text;
    }
    try {
      return Objects.requireNonNullElse(MAPPER.readValue(text, Object.class), text);
    } catch (JacksonException notJson) {
      return text;
    }
  }
}
