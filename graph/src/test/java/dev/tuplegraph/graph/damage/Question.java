package dev.tuplegraph.graph.damage;

import static dev.tuplegraph.graph.damage.Town.person;
import static dev.tuplegraph.schema.Conditions.gt;
import static dev.tuplegraph.schema.Conditions.has;
import static dev.tuplegraph.schema.Conditions.lt;
import static dev.tuplegraph.schema.Expressions.column;
import static dev.tuplegraph.schema.Expressions.countOf;
import static dev.tuplegraph.schema.Expressions.sum;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.schema.NodeRef;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Queries of a {@link Town}, one for each way in which the image is read. */
enum Question {
  ROWS,
  ROW,
  ROWS_BY_KEY,
  COUNT,
  AGGREGATE,
  STREAM,
  TWO_HOPS,
  INCOMING,
  EDGE_FILTER,
  EDGE_EXISTS,
  LINKS_BY_PLAYER,
  LINK_SCAN,
  ROLES,
  REFERRERS,
  HAS,
  COUNT_OF,
  PATTERN,
  PATH;

  /** The answer as sorted lines. */
  List<String> ask(Graph db) {
    return results(db).stream().map(String::valueOf).sorted().toList();
  }

  private List<?> results(Graph db) {
    Traversal hub = db.traverse(person(0));
    return switch (this) {
      case ROWS -> db.table("person").query().toList();
      case ROW -> db.table("person").get(700L).stream().toList();
      case ROWS_BY_KEY ->
          db.table("person").getMany(someIds()).stream().flatMap(Optional::stream).toList();
      case COUNT -> List.of(db.table("person").where(lt("age", 30)).count());
      case AGGREGATE ->
          db.table("person")
              .query()
              .groupBy("home")
              .select(column("home"), sum(column("age")).as("years"))
              .toList();
      case STREAM -> streamed(db);
      case TWO_HOPS -> hub.out("knows").out("knows").distinct().refs().toList();
      case INCOMING ->
          db.traverse(someIds().stream().map(Town::person).toList()).in("knows").refs().toList();
      case EDGE_FILTER ->
          hub.follow(Step.out("knows").where(gt("since", 2020))).select("age").toList();
      case EDGE_EXISTS ->
          someIds().stream()
              .filter(
                  id ->
                      db.relation("knows")
                          .find(Map.of("from", person(1), "to", person(id)))
                          .exists())
              .toList();
      case LINKS_BY_PLAYER -> db.relation("knows").find(Map.of("from", person(1))).toList();
      case LINK_SCAN ->
          db.relation("knows").where(lt("since", 1995)).select("from", "to", "since").toList();
      case ROLES ->
          db.traverse(db.table("city").query())
              .follow(Step.via("visit", "place", "host").where(gt("cost", 50.0)))
              .refs()
              .toList();
      case REFERRERS ->
          db.traverse(NodeRef.of("city", Town.code(3))).in("person.city").select("name").toList();
      case HAS -> db.table("city").where(has("people", gt("age", 88))).toList();
      case COUNT_OF ->
          db.table("city").query().select(column("code"), countOf("people").as("n")).toList();
      case PATTERN ->
          List.of(
              db.match(GraphPattern.of().edge("a", "knows", "b").where(lt("a.age", 9))).count());
      case PATH ->
          db.traverse(person(5)).levels(Step.out("knows")).toList().stream()
              .map(List::size)
              .toList();
    };
  }

  private static List<Long> someIds() {
    return LongStream.range(0, Town.PEOPLE / 40).map(i -> i * 40).boxed().toList();
  }

  /** It sorts, so it has read all its pages before it gives a result. */
  private static List<?> streamed(Graph db) {
    try (Stream<?> rows =
        db.table("person").query().groupBy("age").select("age").orderBy("age").stream()) {
      return rows.toList();
    }
  }
}
