package dev.tuplegraph.graph.model;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A copy of a {@link Town}, made by scans of its tables and relations and by no traversal. */
final class NaiveGraph {
  /** A row or a relation. The foreign keys of a row count as its roles. */
  record Thing(NodeRef ref, String name, long n, Map<String, List<NodeRef>> players) {
    List<NodeRef> of(String role) {
      return players.getOrDefault(role, List.of());
    }
  }

  private final Map<NodeRef, Thing> things = new LinkedHashMap<>();

  NaiveGraph(Graph db) {
    for (String table : Town.TABLES) {
      for (Row row : db.table(table).query().toList()) {
        add(db, table, row);
      }
    }
    for (String relation : Town.RELATIONS) {
      for (Link link : db.relation(relation).query().toList()) {
        Map<String, List<NodeRef>> players = new HashMap<>();
        Town.SCHEMA
            .relation(relation)
            .roles()
            .forEach(role -> players.put(role.name(), link.players(role.name())));
        add(link.ref(), link.columns(), players);
      }
    }
  }

  private void add(Graph db, String table, Row row) {
    Map<String, List<NodeRef>> keys = new HashMap<>();
    if (table.equals("member")) {
      keys.put("person", List.of(NodeRef.of("person", row.get("who"))));
      keys.put("club", List.of(NodeRef.of("club", row.get("in"))));
      add(NodeRef.of(table, row.get("who"), row.get("in")), row, keys);
      return;
    }
    if (table.equals("person")) {
      keys.put("chief", person(row.get("boss")));
      db.table("vip")
          .get(row.get("name"))
          .ifPresent(vip -> keys.put("guide", person(vip.get("mentor"))));
    }
    add(NodeRef.of(table, row.get("name")), row, keys);
  }

  private static List<NodeRef> person(Object name) {
    return name == null ? List.of() : List.of(NodeRef.of("person", name));
  }

  private void add(NodeRef ref, Row row, Map<String, List<NodeRef>> players) {
    things.put(ref, new Thing(ref, row.getString("name"), row.getLong("n"), players));
  }

  List<String> typeNames() {
    return Stream.concat(Town.TABLES.stream(), Town.RELATIONS.stream()).toList();
  }

  /** Null if it is absent or hidden. */
  Thing get(NodeRef ref) {
    return things.get(ref);
  }

  List<Thing> all(String type) {
    return things.values().stream().filter(thing -> thing.ref().type().equals(type)).toList();
  }

  List<NodeRef> refs(String... types) {
    return Arrays.stream(types).flatMap(type -> all(type).stream()).map(Thing::ref).toList();
  }
}
