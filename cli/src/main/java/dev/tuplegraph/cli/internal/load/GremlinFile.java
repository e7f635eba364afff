package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.cell.CellReader;
import dev.tuplegraph.cli.internal.input.Headings;
import dev.tuplegraph.cli.internal.input.InputRow;
import java.util.List;
import java.util.function.Consumer;

/** A Gremlin CSV file of nodes or of edges. */
record GremlinFile(Input input, GremlinHeader header, boolean nodes) {
  /** The column of a node's labels after the first, which names its table. */
  static final String MORE_LABELS = "~labels";

  static GremlinFile ofNodes(Input input) {
    return new GremlinFile(input, new GremlinHeader(input.file(), List.of(GremlinHeader.ID)), true);
  }

  static GremlinFile ofEdges(Input input) {
    List<String> required = List.of(GremlinHeader.FROM, GremlinHeader.TO);
    return new GremlinFile(input, new GremlinHeader(input.file(), required), false);
  }

  /** Passes over the records that have the right number of cells. */
  void forEachWhole(Consumer<InputRow> action) {
    input
        .file()
        .forEach(
            row -> {
              if (row.problem() == null) {
                action.accept(row);
              }
            });
  }

  /** Never empty: Gremlin has a default label. Only a node can have several. */
  List<String> labels(InputRow row) {
    String cell = header.cell(row, GremlinHeader.LABEL);
    if (cell != null && !(nodes && cell.contains(";"))) {
      return List.of(cell);
    }
    List<String> labels =
        cell == null ? List.of() : CellReader.split(cell).stream().map(Headings::trim).toList();
    return labels.isEmpty() ? List.of(nodes ? "vertex" : "edge") : labels;
  }

  /** Whether the id is a long written in the one way that loses nothing when read as one. */
  static boolean isNumber(String id) {
    char first = id.charAt(0);
    boolean digits = true;
    for (int i = first == '-' ? 1 : 0; digits && i < id.length(); i++) {
      digits = id.charAt(i) >= '0' && id.charAt(i) <= '9';
    }
    if (!digits || (first > '0' && id.length() <= 18)) {
      return digits;
    }
    try {
      return Long.toString(Long.parseLong(id)).equals(id);
    } catch (NumberFormatException e) {
      return false;
    }
  }
}
