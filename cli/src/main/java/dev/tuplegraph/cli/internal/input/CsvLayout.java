package dev.tuplegraph.cli.internal.input;

import dev.tuplegraph.core.InvalidInputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where the table is in a CSV file, and how it is written.
 *
 * @param names the column of each cell; an empty name marks one that has none
 * @param linesBefore the number of lines above the first row of data
 * @param allQuoted whether every cell has quotes, so that {@code ""} is how it writes null
 */
record CsvLayout(
    CsvScanner.Dialect dialect, List<String> names, long linesBefore, boolean allQuoted) {
  static final int SAMPLE_LENGTH = 1 << 18;

  /** On a tie the earlier one wins, since commas are the likeliest to occur inside cells. */
  private static final String DELIMITERS = "\t;|,";

  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?\\R");

  static CsvLayout detect(
      String file,
      String text,
      long skip,
      ReadOptions options,
      Predicate<String> expected,
      Consumer<String> notes) {
    Matcher hint = EXCEL_HINT.matcher(text);
    boolean hinted = hint.lookingAt();
    String delimiters =
        options.delimiter != null
            ? options.delimiter.toString()
            : hinted ? hint.group(1) : DELIMITERS;
    String body = hinted ? text.substring(hint.end()) : text;
    long above = hinted ? skip + 1 : skip;
    CsvSample sample = bestSample(body, delimiters, above, options, expected);
    if (!options.columns.isEmpty()) {
      List<String> names =
          options.columns.stream().map(name -> name.equals("-") ? "" : name.strip()).toList();
      var dialect = new CsvScanner.Dialect(sample.delimiter, !options.noQuotes, options.trim);
      return new CsvLayout(dialect, distinct("--columns", names), above, false);
    }
    if (sample.rows.isEmpty()) {
      throw new InvalidInputException(
          file
              + " has no header that can be read. Check its quotes, or see --skip and --no-quotes");
    }
    CsvSample.Line header = options.skip != null ? sample.rows.get(0) : sample.header(expected);
    String place = file + ", line " + header.first();
    if (options.skip == null && header.count(expected) == 0 && header.startsWithNumber()) {
      throw new InvalidInputException(
          place
              + " looks like data, not a header. Name the columns with --columns a,b,c,"
              + " or give --skip "
              + (header.first() - 1)
              + " if it is the header");
    }
    if (sample.rows.indexOf(header) > 0) {
      notes.accept(
          place + ": taking this as the header, and skipping the lines above (see --skip)");
    }
    List<String> names =
        header.cells().stream().map(cell -> cell == null ? "" : Headings.trim(cell)).toList();
    var dialect =
        new CsvScanner.Dialect(sample.delimiter, !options.noQuotes, options.trim || padded(header));
    boolean allQuoted = allQuoted(body.lines().skip(header.first() - above - 1), sample.delimiter);
    return new CsvLayout(dialect, distinct(place, names), header.last(), allQuoted);
  }

  private static CsvSample bestSample(
      String text, String delimiters, long above, ReadOptions options, Predicate<String> expected) {
    List<CsvSample> samples =
        delimiters.chars().mapToObj(c -> new CsvSample(text, (char) c, options, above)).toList();
    int given = options.columns.size();
    Comparator<CsvSample> fit =
        Comparator.<CsvSample>comparingLong(
                s -> given > 0 ? s.rowsOfWidth(given) : s.knownNames(expected))
            .thenComparing(s -> given > 0 || s.splitsHeader(expected))
            .thenComparingLong(s -> given > 0 || s.splitsHeader(expected) ? s.agreement() : 0)
            .thenComparing(
                s -> s.delimiter == ',' && (s.agreement() == 0 || !s.splitsHeader(expected)));
    return Collections.max(samples, fit);
  }

  /** A header with a space after each delimiter shows that such spaces are not data. */
  private static boolean padded(CsvSample.Line header) {
    List<String> names = header.filled();
    return names.size() > 1 && names.stream().skip(1).allMatch(name -> name.startsWith(" "));
  }

  private static boolean allQuoted(Stream<String> lines, char delimiter) {
    String quoted = "\"(?:[^\"]++|\"\")*+\"";
    Pattern row =
        Pattern.compile(quoted + "(?:" + Pattern.quote(String.valueOf(delimiter)) + quoted + ")*+");
    return lines.limit(5).allMatch(line -> line.isBlank() || row.matcher(line).matches());
  }

  private static List<String> distinct(String place, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!name.isEmpty() && !seen.add(name)) {
        throw new InvalidInputException(
            place
                + ": the column '"
                + name
                + "' occurs twice. Name the columns with --columns a,b,-"
                + " and pass over a header with --skip");
      }
    }
    return names;
  }
}
