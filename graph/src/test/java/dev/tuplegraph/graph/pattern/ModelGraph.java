package dev.tuplegraph.graph.pattern;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.RelationBuilder;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** A small random graph, kept both in a store and as plain lists. */
final class ModelGraph {
  static final Schema SCHEMA =
      Schema.builder()
          .table(
              "person",
              t ->
                  t.column("id", Types.LONG)
                      .column("v", Types.INT)
                      .column("bossId", Types.LONG)
                      .primaryKey("id")
                      .index("v")
                      .softDelete()
                      .foreignKey(
                          f ->
                              f.on("bossId")
                                  .references("person")
                                  .belongsTo("boss")
                                  .hasMany("staff")
                                  .onDelete(OnDelete.SET_NULL)))
          .table("chef", t -> t.subtypeOf("person"))
          .table("thing", t -> t.column("id", Types.LONG).column("v", Types.INT).primaryKey("id"))
          .table(
              "owns",
              t ->
                  t.generatedId()
                      .column("personId", Types.LONG)
                      .column("thingId", Types.LONG)
                      .foreignKey(f -> f.on("personId").references("person"))
                      .foreignKey(f -> f.on("thingId").references("thing")))
          .edge("knows", "person", "person", r -> r.column("v", Types.INT))
          .edge("pal", "person", "person", RelationBuilder::symmetric)
          .relation(
              "deal",
              r ->
                  r.role("buyer", "person", "thing")
                      .role("seller", "person")
                      .role("item", role -> role.playedBy("thing").optional().many())
                      .column("v", Types.INT))
          .build();

  /** The visible nodes, each with its value of {@code v}. */
  final Map<NodeRef, Integer> values = new LinkedHashMap<>();

  final Set<NodeRef> chefs = new HashSet<>();

  /** By the name of an edge or role, its (from, to, link) triples, hidden nodes included. */
  private final Map<String, List<List<NodeRef>>> facts = new HashMap<>();

  private final Random random;
  private long lastId;

  ModelGraph(Random random, Graph db) {
    this.random = random;
    for (int i = 0; i < 6; i++) {
      addPerson(db);
    }
    for (int i = 0; i < 3; i++) {
      int v = random.nextInt(3);
      db.table("thing").insert(Row.of("id", ++lastId, "v", v));
      values.put(NodeRef.of("thing", lastId), v);
    }
    for (int i = 0; i < 40; i++) {
      link(db);
    }
  }

  List<NodeRef> nodes(String type) {
    return values.keySet().stream()
        .filter(node -> type.equals("chef") ? chefs.contains(node) : node.type().equals(type))
        .toList();
  }

  NodeRef any(String type) {
    return nodes(type).get(random.nextInt(nodes(type).size()));
  }

  /** The triples whose ends are visible. */
  List<List<NodeRef>> facts(String name) {
    return facts.getOrDefault(name, List.of()).stream()
        .filter(f -> values.containsKey(f.get(0)) && values.containsKey(f.get(1)))
        .toList();
  }

  void write(Graph db) {
    int kind = random.nextInt(8);
    if (kind == 0) {
      NodeRef gone = any("person");
      db.table("person").delete(gone);
      values.remove(gone);
      addPerson(db);
    } else if (kind == 1 && !nodes("knows").isEmpty()) {
      NodeRef link = any("knows");
      db.relation("knows").unlink((Long) link.key().get(0));
      values.remove(link);
      facts.get("knows").removeIf(fact -> fact.get(2).equals(link));
    } else {
      link(db);
    }
  }

  private void addPerson(Graph db) {
    NodeRef boss = nodes("person").isEmpty() || random.nextInt(4) == 0 ? null : any("person");
    NodeRef person = NodeRef.of("person", ++lastId);
    Integer v = random.nextInt(5) == 0 ? null : random.nextInt(3);
    boolean chef = random.nextBoolean();
    db.table(chef ? "chef" : "person")
        .insert(Row.of("id", lastId, "v", v, "bossId", boss == null ? null : boss.key().get(0)));
    values.put(person, v);
    if (chef) {
      chefs.add(person);
    }
    if (boss != null) {
      add("person.boss", person, boss, person);
    }
  }

  private void link(Graph db) {
    NodeRef a = any("person");
    NodeRef b = any("person");
    int v = random.nextInt(3);
    int kind = random.nextInt(8);
    if (kind < 4) {
      NodeRef link = db.relation("knows").link(Map.of("from", a, "to", b), Row.of("v", v)).ref();
      values.put(link, v);
      add("knows", a, b, link);
    } else if (kind == 4) {
      NodeRef link = db.relation("pal").link(a, b).ref();
      new HashSet<>(List.of(List.of(a, b), List.of(b, a)))
          .forEach(ends -> add("pal", ends.get(0), ends.get(1), link));
    } else if (kind == 5) {
      NodeRef thing = any("thing");
      db.table("owns").insert(Row.of("personId", a.key().get(0), "thingId", thing.key().get(0)));
      add("owns", a, thing, a);
    } else {
      NodeRef buyer = random.nextInt(4) == 0 ? any("thing") : a;
      List<NodeRef> items = nodes("thing").stream().filter(thing -> random.nextBoolean()).toList();
      NodeRef deal =
          db.relation("deal")
              .link(Map.of("buyer", buyer, "seller", b, "item", items), Row.of("v", v))
              .ref();
      values.put(deal, v);
      add("buyer", deal, buyer, deal);
      add("seller", deal, b, deal);
      items.forEach(item -> add("item", deal, item, deal));
    }
  }

  private void add(String name, NodeRef from, NodeRef to, NodeRef link) {
    facts.computeIfAbsent(name, absent -> new ArrayList<>()).add(List.of(from, to, link));
  }
}
