package dev.tuplegraph.graph.image;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.LoadReport;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.graph.Relation;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Table;
import java.time.Duration;
import java.util.List;

/** Random changes to a {@link Market}. Each returns what the store said, and may be refused. */
final class Writes {
  private Writes() {}

  static Object fill(TupleGraph db, Dice dice) {
    return sizes(db.load(LoadOptions.defaults(), loader -> fill(loader, dice)));
  }

  private static void fill(Loader loader, Dice dice) {
    long position = 0;
    for (String table : List.of("city", "person", "doc", "part", "stock", "memo")) {
      for (int place = 0; place < dice.count(table); place++) {
        String type = table.equals("part") && dice.oneIn(3) ? "gear" : table;
        loader.row(position++, type, dice.row(type, place));
      }
    }
    for (String relation : Market.RELATIONS) {
      for (int id = 1; id <= dice.count(relation); id++) {
        loader.link(position++, relation, id, dice.players(relation), dice.columns());
      }
    }
  }

  /** A load into a store in use, of which some items are rejected. */
  static Object load(TupleGraph db, Dice dice) {
    String table = dice.noted(dice.among(Market.TABLES));
    String relation = dice.noted(dice.among(Market.RELATIONS));
    int items = dice.noted(dice.among(List.of(5, 60, 400)));
    return sizes(
        db.load(
            LoadOptions.defaults().withRejects(rejection -> {}),
            loader -> {
              for (int i = 0; i < items; i++) {
                loader.row(2L * i, table, dice.row(table, dice.count(table) + dice.below(items)));
                loader.link(2L * i + 1, relation, dice.players(relation), dice.columns());
              }
            }));
  }

  private static List<Long> sizes(LoadReport report) {
    return List.of(report.rows(), report.relations(), report.rejected());
  }

  static Object any(Graph graph, Dice dice) {
    return dice.oneIn(2) ? toTable(graph, dice) : toRelation(graph, dice);
  }

  private static Object toTable(Graph graph, Dice dice) {
    String name = dice.noted(dice.oneIn(3) ? "person" : dice.among(Market.TABLES));
    Table<Row> table = graph.table(name);
    int place = dice.noted(dice.place(name));
    NodeRef node = Dice.node(name, place);
    // Deleting the hubs would soon leave no long list.
    NodeRef lesser = Dice.node(name, place + 4);
    return switch (dice.noted(dice.below(12))) {
      case 0, 1, 2 -> table.insert(dice.row(name, dice.count(name) + dice.below(40)));
      case 3, 4 -> table.replace(dice.row(name, place));
      case 5, 6 -> table.update(node, change(dice));
      case 7 -> table.delete(lesser);
      case 8 -> table.forceDelete(lesser);
      case 9 -> graph.table("doc").restore(dice.node("doc"));
      case 10 ->
          graph.table("doc").expireIn(dice.node("doc"), Duration.ofMinutes(1 + dice.below(5)));
      default ->
          table.where(Conditions.eq("age", dice.value("age"))).limit(30).update(change(dice));
    };
  }

  private static Object toRelation(Graph graph, Dice dice) {
    String name = dice.noted(dice.among(Market.RELATIONS));
    Relation relation = graph.relation(name);
    long id = dice.noted(dice.place(name) + 1L);
    return switch (dice.noted(dice.below(10))) {
      case 0, 1, 2, 3 -> relation.link(dice.noted(dice.players(name)), dice.columns());
      case 4, 5 -> relation.setPlayers(id, dice.somePlayers(name, true));
      case 6 -> relation.update(id, change(dice));
      case 7 -> relation.unlink(id + 4);
      case 8 -> relation.find(dice.somePlayers(name, false)).limit(20).update(change(dice));
      default -> relation.where(Conditions.eq("age", dice.value("age"))).limit(3).delete();
    };
  }

  private static Row change(Dice dice) {
    String column = dice.among(Market.COLUMNS);
    boolean least = column.equals("n") && dice.oneIn(4);
    return dice.noted(Row.of(column, least ? (Object) Long.MIN_VALUE : dice.valueOrNull(column)));
  }
}
