package dev.tuplegraph.cli.internal.view;

import static java.util.stream.Collectors.joining;

import dev.tuplegraph.graph.Link;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.RoleDefinition;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows a relation in the form that {@code import --relation} reads. */
public final class LinkView {
  private final Schema schema;
  private final boolean forTable;

  /** In a table, players appear as they are selected on a command line: {@code person:id=1}. */
  public LinkView(Schema schema, boolean forTable) {
    this.schema = schema;
    this.forTable = forTable;
  }

  /** A column named {@code ~id}, as Gremlin imports make, takes the place of the id. */
  public Map<String, @Nullable Object> show(Link link) {
    Map<String, @Nullable Object> shown = new LinkedHashMap<>();
    shown.put("~id", link.id());
    for (RoleDefinition role : schema.relation(link.type()).roles()) {
      List<NodeRef> players = link.players(role.name());
      shown.put(
          role.name(),
          role.maxPlayers() > 1 ? show(players) : players.isEmpty() ? null : show(players.get(0)));
    }
    shown.putAll(link.columns().toMap());
    return shown;
  }

  /** Selected values, with each node in the form that a player has in a whole relation. */
  public Map<String, @Nullable Object> show(Row selected) {
    Map<String, @Nullable Object> shown = selected.toMap();
    shown.replaceAll((name, value) -> value instanceof NodeRef player ? show(player) : value);
    return shown;
  }

  private Object show(List<NodeRef> players) {
    return forTable
        ? players.stream().map(player -> NodeView.selector(player, schema)).collect(joining(" "))
        : players.stream().map(this::show).toList();
  }

  private Object show(NodeRef player) {
    return forTable ? NodeView.selector(player, schema) : NodeView.identity(player, schema);
  }
}
