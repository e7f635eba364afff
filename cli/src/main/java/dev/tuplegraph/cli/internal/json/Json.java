package dev.tuplegraph.cli.internal.json;

import dev.tuplegraph.core.InvalidInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.json.JsonMapper;

/** Reads JSON into maps, lists, strings, booleans, longs, big integers and exact decimals. */
public final class Json {
  /** Refuses a name that occurs twice in an object, since one of its values would be lost. */
  public static final JsonMapper MAPPER =
      JsonMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private Json() {}

  /**
   * Parses a whole text.
   *
   * @param what names the text in an error
   */
  public static @Nullable Object parse(String text, String what) {
    try (JsonParser parser = MAPPER.createParser(text)) {
      if (parser.nextToken() == null) {
        throw new InvalidInputException(what + " is empty, but must be JSON");
      }
      Object value = read(parser);
      if (parser.nextToken() != null) {
        throw new InvalidInputException(what + " holds more than one JSON value");
      }
      return value;
    } catch (JacksonException e) {
      throw new InvalidInputException(what + " is not valid JSON: " + reason(e), e);
    }
  }

  /** Reads the value that starts at the parser's current token. */
  public static @Nullable Object read(JsonParser parser) {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser);
      case START_ARRAY -> readArray(parser);
      case VALUE_STRING -> parser.getString();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? parser.getBigIntegerValue()
              : (Object) parser.getLongValue();
      case VALUE_NUMBER_FLOAT -> readFraction(parser);
      default -> null;
    };
  }

  /** Returns the parser's complaint without its notes for programmers. */
  public static String reason(JacksonException e) {
    return String.valueOf(e.getOriginalMessage())
        .replaceFirst("(?s) \\((start marker|for \\w+ starting|not recognized as one).*", "")
        .replaceFirst("(?s)[:,] (enable|from) `.*", "");
  }

  /** A decimal has no negative zero, so that one number is a double. */
  private static Object readFraction(JsonParser parser) {
    boolean negative = parser.getString().startsWith("-");
    try {
      BigDecimal value = parser.getDecimalValue();
      return negative && value.signum() == 0 ? (Object) (-0.0) : value;
    } catch (NumberFormatException e) {
      throw new StreamReadException(
          parser, "the exponent of " + parser.getString() + " is out of range", e);
    }
  }

  private static Map<String, @Nullable Object> readObject(JsonParser parser) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (String name = parser.nextName(); name != null; name = parser.nextName()) {
      parser.nextToken();
      members.put(name, read(parser));
    }
    return members;
  }

  private static List<@Nullable Object> readArray(JsonParser parser) {
    List<@Nullable Object> elements = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      elements.add(read(parser));
    }
    return elements;
  }
}
