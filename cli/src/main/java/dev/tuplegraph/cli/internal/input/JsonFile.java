package dev.tuplegraph.cli.internal.input;

import dev.tuplegraph.cli.internal.json.Json;
import dev.tuplegraph.core.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** The objects of a JSON array, of JSON Lines, or of objects printed over several lines each. */
final class JsonFile implements RowFile {
  private static final Pattern START = Pattern.compile("\\s*+(\\{|\\[\\s*+[{\\]])");
  private static final Pattern WHOLE_LINE = Pattern.compile("(?m)^\\{.*\\}\\h*$");

  private final TextFile text;
  private final int skip;
  private final List<String> nulls;

  /** Lines are parsed one by one, so that a broken line spoils only itself. */
  private final boolean byLine;

  JsonFile(TextFile text, int skip, String sample, List<String> nulls) {
    this.text = text;
    this.skip = skip;
    this.nulls = nulls;
    this.byLine = sample.stripLeading().startsWith("{") && WHOLE_LINE.matcher(sample).find();
  }

  static boolean startsLikeJson(String sample) {
    return START.matcher(sample).lookingAt();
  }

  @Override
  public Source source() {
    return text.source();
  }

  @Override
  public boolean typed() {
    return true;
  }

  @Override
  public List<String> header() {
    return List.of();
  }

  @Override
  public void forEach(Consumer<InputRow> action) {
    try (BufferedReader reader = text.open(skip)) {
      if (byLine) {
        readLines(reader, action);
      } else {
        readStream(reader, action);
      }
    } catch (IOException e) {
      throw source().unreadable(e);
    }
  }

  private void readLines(BufferedReader reader, Consumer<InputRow> action) throws IOException {
    long number = 0;
    long line = skip;
    for (String json = reader.readLine(); json != null; json = reader.readLine()) {
      line++;
      if (!json.isBlank()) {
        action.accept(parseLine(number++, line, json));
      }
    }
  }

  private InputRow parseLine(long number, long line, String json) {
    try {
      return row(number, line, Json.parse(json, "the line"));
    } catch (InvalidInputException e) {
      return new InputRow(number, line, List.of(), Collections.singletonList(json), e.getMessage());
    }
  }

  private void readStream(Reader reader, Consumer<InputRow> action) {
    JsonParser parser = Json.MAPPER.createParser(reader);
    try (parser) {
      long number = 0;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        boolean outerBracket =
            token == JsonToken.END_ARRAY
                || (token == JsonToken.START_ARRAY
                    && parser.streamReadContext().getNestingDepth() == 1);
        if (!outerBracket) {
          long line = (long) skip + parser.currentTokenLocation().getLineNr();
          action.accept(row(number++, line, Json.read(parser)));
        }
      }
    } catch (JacksonException e) {
      long line = (long) skip + parser.currentLocation().getLineNr();
      throw new InvalidInputException(place(line) + ": not valid JSON: " + Json.reason(e), e);
    }
  }

  private InputRow row(long number, long line, @Nullable Object json) {
    if (!(json instanceof Map<?, ?> object)) {
      return new InputRow(
          number,
          line,
          List.of(),
          Collections.singletonList(json),
          "a record must be a JSON object, such as {\"id\":1}");
    }
    List<String> names = new ArrayList<>(object.size());
    List<@Nullable Object> values = new ArrayList<>(object.size());
    object.forEach(
        (name, value) -> {
          names.add(String.valueOf(name));
          values.add(value instanceof String string && nulls.contains(string) ? null : value);
        });
    return new InputRow(number, line, names, values, null);
  }
}
