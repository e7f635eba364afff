package dev.tuplegraph.cli.internal.output;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Aligns rows in columns, a page at a time so that memory stays bounded. From the first page that
 * is too wide for the window, each field gets a line of its own.
 */
final class TablePrinter implements Printer {
  private static final int PAGE_ROWS = 1000;
  private static final String GAP = "  ";

  private final Terminal terminal;
  private final String forNull;
  private final List<Map<String, ?>> page = new ArrayList<>();
  private long printed;
  private boolean byField;

  /** One column of a page, as text that is safe to show. */
  private record Column(String name, List<String> cells, int width, boolean numeric) {
    String aligned(String text) {
      return numeric ? padding(text, width) + text : text + padding(text, width);
    }
  }

  TablePrinter(Terminal terminal, String forNull) {
    this.terminal = terminal;
    this.forNull = forNull;
  }

  @Override
  public void print(Map<String, ?> row) {
    page.add(row);
    if (page.size() == PAGE_ROWS) {
      printPage();
      terminal.flush();
    }
  }

  @Override
  public void close() {
    if (!page.isEmpty()) {
      printPage();
    }
    if (printed != 1) {
      terminal.println("(" + printed + " rows)");
    }
  }

  private void printPage() {
    Set<String> names = new LinkedHashSet<>();
    page.forEach(row -> names.addAll(row.keySet()));
    List<Column> columns = names.stream().map(this::column).toList();
    int room = terminal.width();
    long needed = columns.stream().mapToLong(column -> column.width + GAP.length()).sum();
    byField |= needed - GAP.length() > room;
    if (!byField) {
      printAligned(columns);
    } else if (columns.size() == 1) {
      printWrapped(columns.get(0), room);
    } else {
      printByField(columns, room);
    }
    printed += page.size();
    page.clear();
  }

  private Column column(String name) {
    String heading = SafeText.of(name);
    List<String> cells = new ArrayList<>();
    int width = TextWidth.of(heading);
    boolean numeric = true;
    for (Map<String, ?> row : page) {
      Object value = row.get(name);
      String cell = value == null ? forNull : SafeText.of(JsonText.cell(value));
      numeric &= value == null || value instanceof Number;
      width = Math.max(width, TextWidth.of(cell));
      cells.add(cell);
    }
    return new Column(heading, cells, width, numeric);
  }

  private void printAligned(List<Column> columns) {
    printAcross(columns, Column::name);
    printAcross(columns, column -> "-".repeat(column.width));
    IntStream.range(0, page.size())
        .forEach(row -> printAcross(columns, column -> column.cells.get(row)));
  }

  private void printAcross(List<Column> columns, Function<Column, String> text) {
    printLine(
        columns.stream().map(column -> column.aligned(text.apply(column))).collect(joining(GAP)));
  }

  private void printWrapped(Column column, int room) {
    TextWidth.wrap(column.name, room).forEach(this::printLine);
    printLine("-".repeat(room));
    column.cells.forEach(cell -> TextWidth.wrap(cell, room).forEach(this::printLine));
  }

  private void printByField(List<Column> columns, int room) {
    int longest = columns.stream().mapToInt(column -> TextWidth.of(column.name)).max().orElse(0);
    int nameWidth = Math.min(longest, room / 2);
    for (int row = 0; row < page.size(); row++) {
      String title = "-- row " + (printed + row + 1) + " ";
      printLine(title + "-".repeat(Math.max(0, room - title.length())));
      for (Column column : columns) {
        List<String> name = TextWidth.wrap(column.name, nameWidth);
        List<String> value = TextWidth.wrap(column.cells.get(row), room - nameWidth - GAP.length());
        for (int i = 0; i < Math.max(name.size(), value.size()); i++) {
          String left = i < name.size() ? name.get(i) : "";
          printLine(left + padding(left, nameWidth) + GAP + (i < value.size() ? value.get(i) : ""));
        }
      }
    }
  }

  private void printLine(String line) {
    terminal.println(line.stripTrailing());
  }

  private static String padding(String text, int width) {
    return " ".repeat(Math.max(0, width - TextWidth.of(text)));
  }
}
