package dev.tuplegraph.graph.isolation;

import static dev.tuplegraph.graph.isolation.Cells.GROUP;
import static dev.tuplegraph.graph.isolation.Holder.LINKS;
import static dev.tuplegraph.graph.isolation.Holder.ROWS;
import static dev.tuplegraph.graph.isolation.Holder.hub;
import static dev.tuplegraph.graph.isolation.Holder.peg;
import static dev.tuplegraph.schema.Conditions.and;
import static dev.tuplegraph.schema.Conditions.between;
import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.has;
import static dev.tuplegraph.schema.Expressions.column;
import static dev.tuplegraph.schema.Expressions.countOf;
import static dev.tuplegraph.schema.Expressions.max;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** The kinds of query that the image serves, each as a way to read cells. */
enum ImageRead {
  TRAVERSAL,
  ROWS_BY_KEY,
  KEY_RANGE,
  TABLE_SCAN,
  AGGREGATE,
  REFERRERS,
  COUNT_OF,
  HAS,
  LINKS_BY_PLAYER,
  LINK_SCAN,
  PATTERN,
  DEGREE,
  LINK_COUNT,
  EDGE_FILTER,
  INCOMING_EDGE_FILTER;

  /** Cells for one round. */
  Cells cells() {
    return switch (this) {
      case TRAVERSAL -> Surface.EDGES;
      case ROWS_BY_KEY -> new ListedCells(ROWS, ImageRead::rowsByKey);
      case KEY_RANGE -> new ListedCells(ROWS, ImageRead::keyRange);
      case TABLE_SCAN -> new ListedCells(ROWS, (tx, group) -> scan(tx, group).toList());
      case AGGREGATE -> new ListedCells(ROWS, ImageRead::aggregate);
      case REFERRERS -> new ListedCells(ROWS, ImageRead::referrers);
      case COUNT_OF -> new ListedCells(ROWS, ImageRead::rowsByKey).after(ImageRead::slotCount);
      case HAS -> new ProbedCells(ROWS, ImageRead::hasSlot);
      case LINKS_BY_PLAYER -> new ListedCells(LINKS, ImageRead::linksByPlayer);
      case LINK_SCAN -> new ListedCells(LINKS, ImageRead::linkScan);
      case PATTERN -> new ListedCells(LINKS, ImageRead::pattern);
      case DEGREE ->
          new ListedCells(LINKS, ImageRead::linksByPlayer)
              .after((tx, group) -> tx.traverse(hub(group)).out("rates").count());
      case LINK_COUNT ->
          new ProbedCells(
              LINKS,
              (tx, cell, value) -> Holder.link(tx, cell).where(eq("value", value)).count() == 1);
      case EDGE_FILTER ->
          new ProbedCells(
              LINKS,
              (tx, cell, value) ->
                  reached(tx, hub(cell / GROUP), Step.out("rates"), value).contains(peg(cell)));
      case INCOMING_EDGE_FILTER ->
          new ProbedCells(
              LINKS,
              (tx, cell, value) ->
                  reached(tx, peg(cell), Step.in("rates"), value).contains(hub(cell / GROUP)));
    };
  }

  private static List<Row> rowsByKey(Graph tx, long group) {
    List<Long> keys = LongStream.range(group * GROUP, (group + 1) * GROUP).boxed().toList();
    return tx.table("slot").getMany(keys).stream().flatMap(Optional::stream).toList();
  }

  private static List<Row> keyRange(Graph tx, long group) {
    return tx.table("slot")
        .where(between("cell", group * GROUP, (group + 1) * GROUP - 1))
        .select("cell", "value")
        .toList();
  }

  private static Query<Row> scan(Graph tx, long group) {
    return tx.table("slot").where(eq("group", group));
  }

  private static List<Row> aggregate(Graph tx, long group) {
    return scan(tx, group)
        .groupBy("cell")
        .select(column("cell"), max(column("value")).as("value"))
        .toList();
  }

  private static List<Row> referrers(Graph tx, long group) {
    return tx.traverse(hub(group)).in("slot.hub").select("cell", "value").toList();
  }

  private static long slotCount(Graph tx, long group) {
    Query<Row> hub = tx.table("hub").where(eq("id", group));
    return hub.select(countOf("slots").as("n")).first().orElseThrow().getLong("n");
  }

  private static boolean hasSlot(Graph tx, long cell, long value) {
    return tx.table("hub")
        .where(eq("id", cell / GROUP))
        .where(has("slots", and(eq("value", value), eq(column("cell").plus(0), cell))))
        .exists();
  }

  private static List<Row> linksByPlayer(Graph tx, long group) {
    List<Link> links = tx.relation("rates").find(Map.of("from", hub(group))).toList();
    return links.stream().map(Link::columns).toList();
  }

  private static List<Row> linkScan(Graph tx, long group) {
    return tx.relation("rates").where(eq("group", group)).select("cell", "value").toList();
  }

  private static List<Row> pattern(Graph tx, long group) {
    return tx.match(GraphPattern.of().node("h", hub(group)).edge("h", "rates", "p", "r"))
        .select(column("r.cell").as("cell"), column("r.value").as("value"))
        .toList();
  }

  private static List<NodeRef> reached(Graph tx, NodeRef start, Step step, long value) {
    return tx.traverse(start).follow(step.where(eq("value", value))).refs().toList();
  }
}
