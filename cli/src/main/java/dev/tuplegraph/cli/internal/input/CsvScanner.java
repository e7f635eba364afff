package dev.tuplegraph.cli.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.ObjectReader;
import tools.jackson.dataformat.csv.CsvMapper;
import tools.jackson.dataformat.csv.CsvReadFeature;
import tools.jackson.dataformat.csv.CsvSchema;

/** Splits CSV into rows of cells and counts lines. An empty cell without quotes is null. */
final class CsvScanner implements Closeable {
  private static final CsvMapper MAPPER =
      CsvMapper.builder().enable(CsvReadFeature.EMPTY_UNQUOTED_STRING_AS_NULL).build();

  private final LineFeed text;
  private final ObjectReader reader;
  private JsonParser parser;
  private long line;
  private long nextLine;

  /** How cells are set apart. With {@code padded}, spaces beside a delimiter are not data. */
  record Dialect(char delimiter, boolean quotes, boolean padded) {}

  CsvScanner(Reader text, Dialect dialect, long linesBefore) {
    CsvSchema schema = CsvSchema.emptySchema().withColumnSeparator(dialect.delimiter());
    var plain = MAPPER.reader().with(dialect.quotes() ? schema : schema.withoutQuoteChar());
    this.reader = dialect.padded() ? plain.with(CsvReadFeature.TRIM_SPACES) : plain;
    this.text = new LineFeed(text, linesBefore);
    this.parser = reader.createParser(this.text);
    this.nextLine = linesBefore + 1;
  }

  /** Returns the next row that is not blank, or null at the end. */
  @Nullable List<@Nullable String> next() {
    while (true) {
      line = nextLine++;
      if (parser.nextToken() == null) {
        return null;
      }
      List<@Nullable String> cells = new ArrayList<>();
      boolean blank = true;
      for (JsonToken token = parser.nextToken();
          token != JsonToken.END_ARRAY;
          token = parser.nextToken()) {
        String cell = token == JsonToken.VALUE_NULL ? null : parser.getString();
        cells.add(cell);
        blank &= isBlank(cell);
        nextLine += cell == null ? 0 : lineBreaks(cell);
      }
      if (!blank) {
        return cells;
      }
    }
  }

  /**
   * After {@link #next} has failed, passes over the row and returns its text. Returns null if the
   * row's end is in doubt: it spans lines, or has a quote without a partner.
   */
  @Nullable String skipBrokenRow() throws IOException {
    if (text.number() != line) {
      return null;
    }
    String row = text.finishLine();
    if (row.chars().filter(c -> c == '"').count() % 2 != 0) {
      return null;
    }
    parser = reader.createParser(text);
    nextLine = line + 1;
    return row;
  }

  /** The line on which the latest row starts. */
  long line() {
    return line;
  }

  /** The line on which the latest row ends. */
  long lastLine() {
    return nextLine - 1;
  }

  static boolean isBlank(@Nullable String cell) {
    return cell == null || cell.isBlank();
  }

  private static int lineBreaks(String cell) {
    int breaks = 0;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == '\n' || (c == '\r' && !cell.startsWith("\n", i + 1))) {
        breaks++;
      }
    }
    return breaks;
  }

  @Override
  public void close() {
    parser.close();
  }
}
