package dev.tuplegraph.cli.internal.input;

import dev.tuplegraph.cli.internal.json.Json;
import dev.tuplegraph.core.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.JacksonIOException;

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
      for (var row = next(scanner, 0); row != null; row = next(scanner, row.number() + 1)) {
        action.accept(row);
      }
    } catch (IOException e) {
      throw source().unreadable(e);
    }
  }

  /** A quote that is left open stops the pass, as nobody can tell where the next row starts. */
  private @Nullable InputRow next(CsvScanner scanner, long number) throws IOException {
    try {
      var cells = scanner.next();
      return cells == null ? null : row(number, scanner.line(), cells);
    } catch (JacksonIOException e) {
      throw e.getCause();
    } catch (JacksonException e) {
      String problem =
          Json.reason(e) + ". Close the quote and double each quote inside it, or give --no-quotes";
      String broken = scanner.skipBrokenRow();
      if (broken == null) {
        throw new InvalidInputException(
            place(scanner.line())
                + ": "
                + problem
                + "\nNothing was stored. The end of this row is in doubt, so --rejects cannot set it aside.",
            e);
      }
      List<@Nullable Object> values = new ArrayList<>();
      values.add(broken);
      return new InputRow(number, scanner.line(), layout.names(), values, problem);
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
