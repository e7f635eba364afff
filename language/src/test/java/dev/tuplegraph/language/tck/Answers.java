package dev.tuplegraph.language.tck;

import dev.tuplegraph.schema.Row;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares a result with the table of a step. */
final class Answers {
  private Answers() {}

  /**
   * Says how they differ, if they do.
   *
   * @param star whether the query ends in {@code RETURN *}, which gives its columns no order
   */
  static Optional<String> difference(
      Scenario.Step step, boolean star, List<String> columns, List<Row> rows) {
    List<List<String>> table = step.table();
    if (table.isEmpty()) {
      return compare(List.of(), lines(rows, columns, Notation.EXACT));
    }
    List<String> header = table.get(0);
    if (!(star ? sorted(header).equals(sorted(columns)) : header.equals(columns))) {
      return Optional.of("expected the columns " + header + "\nbut got " + columns);
    }
    Notation notation =
        step.text().contains("ignoring element order for lists")
            ? Notation.LISTS_IN_ANY_ORDER
            : Notation.EXACT;
    List<String> expected =
        table.stream().skip(1).map(row -> line(row.stream().map(Cells::read), notation)).toList();
    List<String> actual = lines(rows, header, notation);
    return step.text().contains(", in order")
        ? compare(expected, actual)
        : compare(sorted(expected), sorted(actual));
  }

  private static Optional<String> compare(List<String> expected, List<String> actual) {
    return expected.equals(actual)
        ? Optional.empty()
        : Optional.of("expected " + shown(expected) + "\nbut got " + shown(actual));
  }

  private static List<String> lines(List<Row> rows, List<String> columns, Notation notation) {
    return rows.stream().map(row -> line(columns.stream().map(row::get), notation)).toList();
  }

  private static String line(Stream<Object> values, Notation notation) {
    return values.map(notation::of).collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static List<String> sorted(List<String> texts) {
    return texts.stream().sorted().toList();
  }

  private static String shown(List<String> lines) {
    return lines.size()
        + " row(s)"
        + lines.stream().limit(40).map(line -> "\n  " + line).collect(Collectors.joining());
  }
}
