package dev.tuplegraph.graph;

import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.RelationDefinition;
import dev.tuplegraph.schema.RoleDefinition;
import dev.tuplegraph.schema.Schema;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The rules of a few relation types over plain maps, by brute force. */
final class RelationModel {
  record Instance(NodeRef ref, Map<String, List<NodeRef>> players, long weight) {}

  final Set<NodeRef> rows = new LinkedHashSet<>();
  final Map<NodeRef, Instance> links = new LinkedHashMap<>();
  private final Schema schema;

  RelationModel(Schema schema) {
    this.schema = schema;
  }

  /** Whether the relation may be stored, in place of any that has its reference. */
  boolean allows(Instance link) {
    RelationDefinition def = schema.relation(link.ref().type());
    List<Instance> others =
        ofType(def.name()).filter(other -> !other.ref().equals(link.ref())).toList();
    for (RoleDefinition role : def.roles()) {
      List<NodeRef> players = link.players().get(role.name());
      if (players.size() < role.minPlayers() || players.size() > role.maxPlayers()) {
        return false;
      }
      for (NodeRef player : players) {
        long plays =
            others.stream().filter(other -> has(other, Map.of(role.name(), player))).count();
        if (!(rows.contains(player) || links.containsKey(player)) || plays >= role.maxPerPlayer()) {
          return false;
        }
      }
    }
    return !def.uniqueByPlayers() || others.stream().noneMatch(other -> samePlayers(other, link));
  }

  Stream<Instance> ofType(String type) {
    return links.values().stream().filter(link -> link.ref().type().equals(type));
  }

  boolean has(Instance link, Map<String, NodeRef> bound) {
    return views(link)
        .anyMatch(
            view ->
                bound.entrySet().stream()
                    .allMatch(b -> view.get(b.getKey()).contains(b.getValue())));
  }

  boolean samePlayers(Instance a, Instance b) {
    return views(a)
        .anyMatch(
            view ->
                view.keySet().stream()
                    .allMatch(r -> Set.copyOf(view.get(r)).equals(Set.copyOf(b.players().get(r)))));
  }

  /** Returns what went, or null if a rule restricts the delete and nothing has changed. */
  Set<NodeRef> delete(NodeRef node) {
    Map<NodeRef, Instance> left = new LinkedHashMap<>(links);
    Set<NodeRef> gone = new HashSet<>();
    if (rows.contains(node) || left.remove(node) != null) {
      gone.add(node);
    }
    for (int before = 0; before != gone.size(); ) {
      before = gone.size();
      left.values().stream()
          .filter(link -> remainder(link, gone) == null)
          .forEach(link -> gone.add(link.ref()));
      left.keySet().removeAll(gone);
    }
    left.replaceAll((ref, link) -> remainder(link, gone));
    if (left.values().stream()
        .flatMap(link -> link.players().values().stream())
        .flatMap(List::stream)
        .anyMatch(gone::contains)) {
      return null;
    }
    rows.remove(node);
    links.clear();
    links.putAll(left);
    return gone;
  }

  private Instance remainder(Instance link, Set<NodeRef> gone) {
    Map<String, List<NodeRef>> players = new LinkedHashMap<>(link.players());
    for (RoleDefinition role : schema.relation(link.ref().type()).roles()) {
      List<NodeRef> staying =
          players.get(role.name()).stream().filter(player -> !gone.contains(player)).toList();
      if (role.onDelete() != OnDelete.RESTRICT
          && !players.put(role.name(), staying).equals(staying)
          && (role.onDelete() == OnDelete.CASCADE || staying.size() < role.minPlayers())) {
        return null;
      }
    }
    return new Instance(link.ref(), players, link.weight());
  }

  private Stream<Map<String, List<NodeRef>>> views(Instance link) {
    Map<String, List<NodeRef>> players = link.players();
    return schema.relation(link.ref().type()).symmetric()
        ? Stream.of(players, Map.of("from", players.get("to"), "to", players.get("from")))
        : Stream.of(players);
  }
}
