package dev.tuplegraph.language.oracle;

import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A small random graph, held in plain lists, with loops and parallel relationships. */
final class World {
  static final List<String> LABELS = List.of("A", "B", "C", "deal");
  static final List<String> TYPES = List.of("R", "R", "R", "S", "T", "boss", "buyer", "item");

  private static final String SCHEMA =
      """
      {"tables": {
         "A": {"columns": {"uid": "long", "v": "int", "bossId": "long"}, "primaryKey": ["uid"], "indexes": %s,
               "foreignKeys": [{"on": ["bossId"], "references": "A", "belongsTo": "boss"}]},
         "B": {"subtypeOf": "A"},
         "C": {"columns": {"uid": "long", "v": "long"}, "primaryKey": ["uid"]}},
       "relations": {
         "R": {"roles": {"from": ["A", "C"], "to": ["A", "C"]}, "columns": {"uid": "long", "w": "int"}, "indexes": %s},
         "S": {"roles": {"from": ["A"], "to": ["A"]}, "symmetric": true, "columns": {"uid": "long", "w": "int"}},
         "T": {"roles": {"from": ["B"], "to": ["C"]}, "columns": {"uid": "long", "w": "int"}},
         "deal": {"roles": {"buyer": ["A"], "seller": ["A"], "item": ["C"]}, "columns": {"uid": "long", "v": "int"}}}}
      """;

  record Vertex(long uid, String table, Long v) {
    boolean has(String label) {
      return table.equals(label) || (table.equals("B") && label.equals("A"));
    }

    NodeRef ref() {
      return NodeRef.of(table, uid);
    }
  }

  /** A foreign key or a role has no uid. */
  record Arc(String type, Vertex start, Vertex end, Long uid, Long w) {}

  final List<Vertex> vertices = new ArrayList<>();
  final List<Arc> arcs = new ArrayList<>();
  private final Random random;

  World(Random random) {
    this.random = random;
    for (String table : List.of("A", "A", "A", "B", "B", "C", "C", "deal")) {
      vertices.add(new Vertex(vertices.size(), table, small()));
    }
    for (int i = 0; i < 9; i++) {
      Vertex start = any(random.nextInt(4) == 0 ? "C" : "A");
      link("R", start, random.nextInt(6) == 0 ? start : any(random.nextInt(4) == 0 ? "C" : "A"));
    }
    link("R", arcs.get(0).start, arcs.get(0).end);
    for (int i = 0; i < 2; i++) {
      link("S", any("A"), any("A"));
      link("T", any("B"), any("C"));
    }
    vertices.stream()
        .filter(each -> each.has("A") && random.nextBoolean())
        .forEach(each -> arcs.add(new Arc("boss", each, any("A"), null, null)));
    for (String role : List.of("buyer", "seller", "item")) {
      arcs.add(new Arc(role, any("deal"), any(role.equals("item") ? "C" : "A"), null, null));
    }
  }

  private Long small() {
    return random.nextInt(5) == 0 ? null : Long.valueOf(random.nextInt(3));
  }

  private Vertex any(String label) {
    List<Vertex> fitting = vertices.stream().filter(each -> each.has(label)).toList();
    return fitting.get(random.nextInt(fitting.size()));
  }

  private void link(String type, Vertex start, Vertex end) {
    arcs.add(new Arc(type, start, end, 100L + arcs.size(), small()));
  }

  static Schema schema(boolean indexed) {
    return Schema.fromJson(
        SCHEMA.formatted(indexed ? "[[\"v\"]]" : "[]", indexed ? "[[\"w\"]]" : "[]"));
  }

  /** Stores it through the fluent API. */
  TupleGraph into(TupleGraph db) {
    Map<String, NodeRef> players = new HashMap<>();
    vertices.stream()
        .filter(each -> !each.has("deal"))
        .forEach(each -> db.table(each.table).insert(Row.of("uid", each.uid, "v", each.v)));
    for (Arc arc : arcs) {
      if (arc.uid != null) {
        db.relation(arc.type)
            .link(arc.start.ref(), arc.end.ref(), Row.of("uid", arc.uid, "w", arc.w));
      } else if (arc.type.equals("boss")) {
        db.table("A").update(arc.start.uid, Row.of("bossId", arc.end.uid));
      } else {
        players.put(arc.type, arc.end.ref());
      }
    }
    Vertex deal = any("deal");
    db.relation("deal").link(players, Row.of("uid", deal.uid, "v", deal.v));
    return db;
  }
}
