package dev.tuplegraph.cli.internal.input;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** The first rows of a file, as one delimiter would split them. */
final class CsvSample {
  private static final int MAX_ROWS = 100;

  /** A header is looked for in this many rows. */
  private static final int TOP_ROWS = 20;

  private static final Pattern NUMBER = Pattern.compile("\\s*[-+]?\\d[\\d.,]*\\s*");

  /** One row, with the lines on which it starts and ends. */
  record Line(long first, long last, List<@Nullable String> cells) {
    List<String> filled() {
      return cells.stream().filter(cell -> !CsvScanner.isBlank(cell)).map(String::valueOf).toList();
    }

    long count(Predicate<String> test) {
      return filled().stream().filter(test).count();
    }

    boolean startsWithNumber() {
      return NUMBER.matcher(filled().get(0)).matches();
    }
  }

  final char delimiter;
  final List<Line> rows = new ArrayList<>();

  CsvSample(String text, char delimiter, ReadOptions options, long linesBefore) {
    this.delimiter = delimiter;
    var dialect = new CsvScanner.Dialect(delimiter, !options.noQuotes, false);
    try (CsvScanner scanner = new CsvScanner(new StringReader(text), dialect, linesBefore)) {
      // Where a header is sought, passing over a broken row could make data the header.
      boolean headerless = !options.columns.isEmpty();
      int broken = 0;
      while (!readRows(scanner)
          && headerless
          && broken < MAX_ROWS
          && scanner.skipBrokenRow() != null) {
        broken++;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns false at a broken quote, which a wrong delimiter or the sample's end may also cause.
   */
  private boolean readRows(CsvScanner scanner) {
    try {
      for (var cells = scanner.next();
          cells != null && rows.size() < MAX_ROWS;
          cells = scanner.next()) {
        rows.add(new Line(scanner.line(), scanner.lastLine(), cells));
      }
      return true;
    } catch (JacksonException e) {
      return false;
    }
  }

  long rowsOfWidth(int width) {
    return rows.stream().filter(row -> row.cells().size() == width).count();
  }

  /** The most common number of cells, leaving out rows that the delimiter does not split. */
  int width() {
    return rows.stream()
        .map(row -> row.cells().size())
        .filter(size -> size > 1)
        .max(Comparator.<Integer>comparingLong(this::rowsOfWidth).thenComparing(size -> size))
        .orElse(1);
  }

  /** How many rows speak for this delimiter: none, unless it splits most or the last ones alike. */
  long agreement() {
    int width = width();
    long agreeing = width == 1 ? 0 : rowsOfWidth(width);
    boolean endsAlike = agreeing > 1 && rows.get(rows.size() - 1).cells().size() == width;
    return agreeing * 2 >= rows.size() || endsAlike ? agreeing : 0;
  }

  /** The greatest number of expected names in one row near the top. */
  long knownNames(Predicate<String> expected) {
    return rows.stream().limit(TOP_ROWS).mapToLong(row -> row.count(expected)).max().orElse(0);
  }

  /** Whether the delimiter occurs in the header, as it must in a table of several columns. */
  boolean splitsHeader(Predicate<String> expected) {
    return !rows.isEmpty() && header(expected).cells().size() > 1;
  }

  /** Returns the first row with the most expected names, or else the first that spans the table. */
  Line header(Predicate<String> expected) {
    long known = knownNames(expected);
    long used = usedColumns();
    List<Line> top =
        rows.stream()
            .limit(TOP_ROWS)
            .takeWhile(row -> known > 0 || !row.startsWithNumber())
            .toList();
    Predicate<Line> fits =
        known > 0 ? row -> row.count(expected) == known : row -> spans(row, used);
    return top.stream()
        .filter(fits)
        .findFirst()
        .or(
            () ->
                rows.stream()
                    .filter(row -> row.cells().size() == width() && row.filled().size() > 1)
                    .findFirst())
        .orElse(rows.get(0));
  }

  /** One name may be missing, as above the row numbers that some tools write. */
  private static boolean spans(Line row, long used) {
    int filled = row.filled().size();
    boolean firstUnnamed = CsvScanner.isBlank(row.cells().get(0));
    return filled >= used
        || (filled == used - 1 && (filled > 1 || firstUnnamed) && row.cells().size() >= used);
  }

  private long usedColumns() {
    int width = agreement() > 0 ? width() : 1;
    List<Line> table = rows.stream().filter(row -> row.cells().size() == width).toList();
    return IntStream.range(0, width)
        .filter(i -> table.stream().anyMatch(row -> !CsvScanner.isBlank(row.cells().get(i))))
        .count();
  }
}
