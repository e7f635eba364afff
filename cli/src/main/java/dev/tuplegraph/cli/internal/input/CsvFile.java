package dev.tuplegraph.cli.internal.input;

import dev.tuplegraph.cli.internal.json.Json;
import dev.tuplegraph.core.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** The rows below the header of a delimited file. */
final class CsvFile implements RowFile {
  private final TextFile text;
  private final CsvLayout layout;
  private final ReadOptions options;

  /** A row may leave out the unnamed columns that a trailing delimiter gives a header. */
  private final int minCells;

  CsvFile(TextFile text, CsvLayout layout, ReadOptions options) {
    this.text = text;
    this.layout = layout;
    this.options = options;
    int named = layout.names().size();
    while (options.columns.isEmpty() && layout.names().get(named - 1).isEmpty()) {
      named--;
    }
    this.minCells = named;
  }

  @Override
  public Source source() {
    return text.source();
  }

  @Override
  public boolean typed() {
    return false;
  }

  @Override
  public List<String> header() {
    return layout.names();
  }

  @Override
  public void forEach(Consumer<InputRow> action) {
    long before = layout.linesBefore();
    try (CsvScanner scanner = new CsvScanner(text.open(before), layout.dialect(), before)) {
      long number = 0;
      for (var cells = next(scanner); cells != null; cells = next(scanner)) {
        action.accept(row(number++, scanner.line(), cells));
      }
    } catch (IOException e) {
      throw source().unreadable(e);
    }
  }

  /** After a broken quote nobody can tell where the next row starts, so that stops the pass. */
  private @Nullable List<@Nullable String> next(CsvScanner scanner) {
    try {
      return scanner.next();
    } catch (JacksonException e) {
      throw new InvalidInputException(
          place(scanner.line())
              + ": "
              + Json.reason(e)
              + ". Close the quote and double each quote inside it, or give --no-quotes",
          e);
    }
  }

  private InputRow row(long number, long line, List<@Nullable String> cells) {
    List<String> names = layout.names();
    String problem = problem(cells);
    if (problem != null) {
      return new InputRow(number, line, names, new ArrayList<>(cells), problem);
    }
    List<@Nullable Object> values = new ArrayList<>(names.size());
    for (int i = 0; i < names.size(); i++) {
      values.add(i < cells.size() ? value(cells.get(i)) : null);
    }
    return new InputRow(number, line, names, values, null);
  }

  private @Nullable String problem(List<@Nullable String> cells) {
    List<String> names = layout.names();
    boolean fromHeader = options.columns.isEmpty();
    boolean fits = cells.size() >= minCells;
    for (int i = 0; fits && i < cells.size(); i++) {
      boolean unnamed = i >= names.size() || (fromHeader && names.get(i).isEmpty());
      if (unnamed && !CsvScanner.isBlank(cells.get(i))) {
        if (i >= names.size()) {
          fits = false;
        } else if (!options.ignoreUnknown) {
          return "column "
              + (i + 1)
              + " holds '"
              + cells.get(i)
              + "', but has no name in the header. Name it, or skip it with --ignore-unknown";
        }
      }
    }
    return fits
        ? null
        : "the row has "
            + cells.size()
            + (cells.size() == 1 ? " cell" : " cells")
            + ", but "
            + (fromHeader ? "the header" : "--columns")
            + " names "
            + minCells
            + " columns";
  }

  /** Once another text stands for null, an empty cell is free to mean the empty string. */
  private @Nullable String value(@Nullable String cell) {
    String value = cell == null ? "" : options.trim ? Headings.trim(cell) : cell;
    if (!options.nulls.isEmpty()) {
      return options.nulls.contains(value) ? null : value;
    }
    return cell == null || (layout.allQuoted() && value.isEmpty()) ? null : value;
  }
}
