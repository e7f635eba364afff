package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.link.NodeType;
import dev.tuplegraph.graph.internal.pattern.Variable;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Item;
import dev.tuplegraph.graph.internal.view.NodeColumns;
import dev.tuplegraph.schema.internal.expr.Columns;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What names mean in a match. Resolve all names before the first {@link #read}. */
final class MatchColumns implements Columns<MatchColumns.Match> {
  private final GraphView view;
  private final Map<String, Variable> scope;
  private final List<Variable> read = new ArrayList<>();
  private final List<NodeColumns> readers = new ArrayList<>();

  /**
   * One row of a chunk; {@code items} has, for each variable that is read, its item in each row.
   */
  record Match(Chunk chunk, List<List<@Nullable Item>> items, int row) {}

  MatchColumns(GraphView view, Map<String, Variable> scope) {
    this.view = view;
    this.scope = scope;
  }

  Compiler<Match> compiler() {
    return new Compiler<>(this, view.txn().now());
  }

  @Override
  public Field<Match> field(String name) {
    Variable variable = Variable.find(scope, name);
    if (name.equals(variable.name())) {
      return new Field<>(
          new NodeType(view.rows().types()),
          match -> {
            int node = match.chunk.get(match.row, variable.slot());
            return node == Chunk.NONE ? null : view.ref(node);
          });
    }
    if (!read.contains(variable)) {
      read.add(variable);
      readers.add(new NodeColumns(view, variable.types()));
    }
    int at = read.indexOf(variable);
    return readers
        .get(at)
        .field(name.substring(variable.name().length() + 1))
        .through(match -> match.items.get(at).get(match.row));
  }

  @Override
  public String describe() {
    return "the pattern";
  }

  /** The rows of a chunk, with one read for each variable whose columns are used. */
  List<Match> read(Chunk chunk) {
    List<List<@Nullable Item>> items = new ArrayList<>(read.size());
    for (int i = 0; i < read.size(); i++) {
      Chunk.Nodes nodes = chunk.nodes(read.get(i).slot());
      List<@Nullable Item> distinct = readers.get(i).read(view.keys(nodes.distinct()));
      List<@Nullable Item> byRow = new ArrayList<>(chunk.size());
      for (int place : nodes.places()) {
        byRow.add(place < 0 ? null : distinct.get(place));
      }
      items.add(byRow);
    }
    List<Match> matches = new ArrayList<>(chunk.size());
    for (int row = 0; row < chunk.size(); row++) {
      matches.add(new Match(chunk, items, row));
    }
    return matches;
  }
}
