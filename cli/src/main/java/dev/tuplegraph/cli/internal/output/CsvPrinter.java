package dev.tuplegraph.cli.internal.output;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Prints RFC 4180 CSV in which no text can become a spreadsheet formula. */
final class CsvPrinter implements Printer {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\h]*[-=+@＝＋－＠]");

  /** Semicolons and tabs too, since some spreadsheets would start a new cell there. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^\\s|\\s$|^$");

  private final Terminal terminal;
  private final List<String> columns;

  CsvPrinter(Terminal terminal, List<String> columns) {
    this.terminal = terminal;
    this.columns = columns;
    terminal.println(columns.stream().map(CsvPrinter::field).collect(joining(",")));
  }

  @Override
  public void print(Map<String, ?> row) {
    terminal.println(columns.stream().map(name -> field(row.get(name))).collect(joining(",")));
  }

  private static String field(@Nullable Object value) {
    String text = JsonText.cell(value);
    if (value == null || value instanceof Number) {
      return text;
    }
    text = SafeText.keepingLayout(FORMULA.matcher(text).lookingAt() ? "'" + text : text);
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
