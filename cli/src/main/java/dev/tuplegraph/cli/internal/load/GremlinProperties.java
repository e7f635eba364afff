package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.cell.CellReader;
import dev.tuplegraph.cli.internal.input.Headings;
import dev.tuplegraph.cli.internal.input.InputRow;
import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the properties that one label has, from the records of one file. */
final class GremlinProperties {
  private final RowMaker maker;
  private final List<Integer> many = new ArrayList<>();

  /**
   * Binds properties to columns.
   *
   * @param naming gives the name of the column for a property
   * @param idColumn the column that holds {@code ~id}, if one does
   */
  GremlinProperties(
      GremlinFile file,
      List<? extends ColumnDefinition> columns,
      UnaryOperator<String> naming,
      @Nullable String idColumn) {
    List<String> known = columns.stream().map(ColumnDefinition::name).toList();
    Map<String, Integer> positions = new HashMap<>();
    for (GremlinHeader.Property property : file.header().properties()) {
      String name = naming.apply(property.name());
      String column = Headings.match(name, known);
      // A near match yields to a property that has the column's very name.
      if (column != null && (column.equals(name) || !positions.containsKey(column))) {
        positions.put(column, property.position());
      }
      if (property.many()) {
        many.add(property.position());
      }
    }
    if (idColumn != null && file.header().position(GremlinHeader.ID) >= 0) {
      positions.put(idColumn, file.header().position(GremlinHeader.ID));
    }
    this.maker = new RowMaker(file.input(), file.input().file().header(), columns, positions);
  }

  /** An empty cell is an absent property, with or without quotes. */
  Row read(InputRow record) {
    List<@Nullable Object> cells = new ArrayList<>(record.values());
    cells.replaceAll(cell -> "".equals(cell) ? null : cell);
    for (int position : many) {
      cells.set(
          position, cells.get(position) instanceof String text ? CellReader.split(text) : null);
    }
    return maker.make(new InputRow(record.number(), record.line(), record.names(), cells, null));
  }
}
