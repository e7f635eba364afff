package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.input.InputRow;
import dev.tuplegraph.cli.internal.input.RowFile;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.RelationDefinition;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes each record a relation of one type. A column {@code ~id} gives it its id. */
final class RelationFeed implements Feed {
  private static final String ID = "~id";

  private final Input input;
  private final Schema schema;
  private final RelationDefinition relation;
  private final ByHeadings<Binding> bindings;

  private record Binding(@Nullable Field id, List<RoleColumns> roles, RowMaker columns) {}

  RelationFeed(Input input, Schema schema, RelationDefinition relation) {
    this.input = input;
    this.schema = schema;
    this.relation = relation;
    this.bindings = new ByHeadings<>(input.file(), this::bind);
  }

  /** Every column name that a file of this relation may use. */
  static Set<String> names(Schema schema, RelationDefinition relation) {
    Set<String> names = new LinkedHashSet<>();
    relation.roles().forEach(role -> names.addAll(RoleColumns.names(schema, role)));
    relation.columns().forEach(column -> names.add(column.name()));
    names.add(ID);
    return names;
  }

  private Binding bind(List<String> headings) {
    Map<String, Integer> positions =
        input.match(headings, names(schema, relation), "the relation '" + relation.name() + "'");
    boolean ownColumn = relation.columns().stream().anyMatch(column -> column.name().equals(ID));
    Integer id = ownColumn ? null : positions.get(ID);
    return new Binding(
        id == null ? null : input.field(id, ID, Types.LONG),
        relation.roles().stream()
            .map(role -> new RoleColumns(input, schema, role, headings, positions))
            .toList(),
        new RowMaker(input, headings, relation.columns(), positions));
  }

  @Override
  public RowFile file() {
    return input.file();
  }

  @Override
  public void send(InputRow record, long position, Loader loader) {
    Binding binding = bindings.get(record.names());
    Map<String, Object> players = new HashMap<>();
    for (RoleColumns role : binding.roles()) {
      List<NodeRef> given = role.players(record);
      if (!given.isEmpty()) {
        players.put(role.role(), given.size() == 1 ? given.get(0) : given);
      }
    }
    Row columns = binding.columns().make(record);
    if (binding.id() != null && binding.id().read(record) instanceof Long id) {
      loader.link(position, relation.name(), id, players, columns);
    } else {
      loader.link(position, relation.name(), players, columns);
    }
  }
}
