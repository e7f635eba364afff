package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.input.InputRow;
import dev.tuplegraph.cli.internal.input.RowFile;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.TableDefinition;
import java.util.List;
import java.util.Map;

/** Makes each record a row of one table. */
final class TableFeed implements Feed {
  private final Input input;
  private final TableDefinition table;
  private final ByHeadings<RowMaker> makers;

  TableFeed(Input input, TableDefinition table) {
    this.input = input;
    this.table = table;
    this.makers = new ByHeadings<>(input.file(), this::maker);
  }

  private RowMaker maker(List<String> headings) {
    List<String> known = table.columns().stream().map(ColumnDefinition::name).toList();
    Map<String, Integer> positions =
        input.match(headings, known, "the table '" + table.name() + "'");
    for (ColumnDefinition column : table.columns()) {
      boolean needed =
          column.notNull() && column.generated() == null && column.defaultValue() == null;
      if (needed && !positions.containsKey(column.name())) {
        throw new InvalidInputException(
            "the column '"
                + column.name()
                + "' is missing, and the table '"
                + table.name()
                + "' needs it");
      }
    }
    return new RowMaker(input, headings, table.columns(), positions);
  }

  @Override
  public RowFile file() {
    return input.file();
  }

  @Override
  public void send(InputRow record, long position, Loader loader) {
    loader.row(position, table.name(), makers.get(record.names()).make(record));
  }
}
