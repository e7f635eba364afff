package dev.tuplegraph.cli.internal.output;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/** Prints values as JSON: decimals with all their digits, and dates and times in ISO form. */
public final class JsonText {
  /** A decimal with a larger exponent keeps it, or one value could print as gigabytes. */
  private static final int MAX_PLAIN_SCALE = 1000;

  private JsonText() {}

  /** Returns one line of JSON that is safe to show on a terminal. */
  public static String of(@Nullable Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JsonMapper.shared().createGenerator(text)) {
      write(json, value);
    }
    return SafeText.of(text.toString());
  }

  /** Returns a value for a cell: text without quotes, nothing for null, and the rest as JSON. */
  public static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Map || value instanceof Iterable || value instanceof byte[]) {
      return of(value);
    }
    if (value instanceof BigDecimal decimal
        && Math.abs((long) decimal.scale()) <= MAX_PLAIN_SCALE) {
      return decimal.toPlainString();
    }
    return value instanceof LocalTime time
        ? DateTimeFormatter.ISO_LOCAL_TIME.format(time)
        : value.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value) {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof Number number && isFinite(number)) {
      json.writeNumber(cell(number));
    } else if (value instanceof byte[] bytes) {
      write(json, Map.of("bytes", HexFormat.of().formatHex(bytes)));
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      map.forEach((name, member) -> write(json.writeName(cell(name)), member));
      json.writeEndObject();
    } else if (value instanceof Iterable<?> elements) {
      json.writeStartArray();
      elements.forEach(element -> write(json, element));
      json.writeEndArray();
    } else {
      json.writeString(cell(value));
    }
  }

  private static boolean isFinite(Number number) {
    return !(number instanceof Double || number instanceof Float)
        || Double.isFinite(number.doubleValue());
  }
}
