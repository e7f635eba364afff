package dev.tuplegraph.cli.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jline.utils.WCWidth;

/** Aligns rows in columns, a page at a time so that memory stays bounded. */
final class TablePrinter implements Printer {
  private static final int PAGE_ROWS = 1000;

  /** A longer cell is printed whole, but does not widen the other rows. */
  private static final int MAX_WIDTH = 60;

  private final Terminal terminal;
  private final List<Map<String, ?>> page = new ArrayList<>();
  private long rows;

  TablePrinter(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void print(Map<String, ?> row) {
    page.add(row);
    rows++;
    if (page.size() == PAGE_ROWS) {
      printPage();
    }
  }

  @Override
  public void close() {
    printPage();
    if (rows != 1) {
      terminal.println("(" + rows + " rows)");
    }
  }

  private void printPage() {
    Set<String> columns = new LinkedHashSet<>();
    page.forEach(row -> columns.addAll(row.keySet()));
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(page.size() + 2L).toList();
    for (String column : columns) {
      append(lines, column);
    }
    if (!page.isEmpty()) {
      lines.forEach(line -> terminal.println(line.toString().stripTrailing()));
    }
    page.clear();
  }

  private void append(List<StringBuilder> lines, String column) {
    List<String> cells = new ArrayList<>(List.of(SafeText.of(column)));
    boolean numeric = true;
    for (Map<String, ?> row : page) {
      Object value = row.get(column);
      numeric &= value == null || value instanceof Number;
      cells.add(SafeText.of(JsonText.cell(value)));
    }
    int width = Math.min(MAX_WIDTH, cells.stream().mapToInt(TablePrinter::width).max().orElse(0));
    cells.add(1, "-".repeat(width));
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      String padding = " ".repeat(Math.max(0, width - width(cell)));
      lines.get(i).append(numeric ? padding + cell : cell + padding).append("  ");
    }
  }

  private static int width(String text) {
    return text.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
  }
}
