package dev.tuplegraph.graph.internal.store.link;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stored relation as callers see it. */
public final class LinkView implements Link {
  private final RowTypes types;
  private final StoredLink link;

  /** {@code link} must have been read with its columns. */
  public LinkView(RowTypes types, StoredLink link) {
    this.types = types;
    this.link = link;
  }

  @Override
  public String type() {
    return link.type().def().name();
  }

  @Override
  public long id() {
    return link.id();
  }

  @Override
  public NodeRef ref() {
    return link.ref();
  }

  @Override
  public NodeRef player(String role) {
    RoleDef played = link.type().def().role(role);
    List<byte[]> players = link.players().of(played);
    if (players.size() != 1) {
      throw new InvalidInputException(
          "%s has %d players in role '%s'; ask for players(role)"
              .formatted(ref(), players.size(), role));
    }
    return played.players().size() == 1
        ? types.get(played.players().get(0)).keys().ref(players.get(0))
        : types.ref(players.get(0));
  }

  @Override
  public List<NodeRef> players(String role) {
    return link.players().of(link.type().def().role(role)).stream().map(types::ref).toList();
  }

  @Override
  public Row columns() {
    return link.type().rowType().row(link.values());
  }

  /** Its id, its roles and its columns. A role that can have several players is a list. */
  public Row toRow() {
    Map<String, @Nullable Object> all = new LinkedHashMap<>();
    for (RoleDef role : link.type().def().roles()) {
      List<NodeRef> players = players(role.name());
      all.put(
          role.name(), role.maxPlayers() > 1 ? players : players.isEmpty() ? null : players.get(0));
    }
    all.put("id", id());
    all.putAll(columns().toMap());
    return Row.from(all);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinkView view
        && ref().equals(view.ref())
        && playersByRole().equals(view.playersByRole())
        && columns().equals(view.columns());
  }

  @Override
  public int hashCode() {
    return ref().hashCode();
  }

  @Override
  public String toString() {
    return ref() + " " + playersByRole() + (link.type().hasColumns() ? " " + columns() : "");
  }

  private Map<String, List<NodeRef>> playersByRole() {
    Map<String, List<NodeRef>> byRole = new LinkedHashMap<>();
    link.type().def().roles().forEach(role -> byRole.put(role.name(), players(role.name())));
    return byRole;
  }
}
