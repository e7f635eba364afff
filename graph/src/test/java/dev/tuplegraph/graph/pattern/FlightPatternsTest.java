package dev.tuplegraph.graph.pattern;

import static dev.tuplegraph.schema.Conditions.and;
import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.gte;
import static dev.tuplegraph.schema.Conditions.in;
import static dev.tuplegraph.schema.Conditions.lt;
import static dev.tuplegraph.schema.Conditions.ne;
import static dev.tuplegraph.schema.Expressions.column;
import static dev.tuplegraph.schema.Expressions.count;
import static dev.tuplegraph.schema.Expressions.countDistinct;

import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Matches;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.testing.AirRoutes;
import dev.tuplegraph.graph.testing.Answers;
import dev.tuplegraph.graph.testing.OpenFlights;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The questions on air-routes and OpenFlights that are patterns. */
class FlightPatternsTest {
  @TempDir Path dir;

  @Test
  void airRoutes() {
    Answers answers = new Answers("air-routes");
    try (TupleGraph db = AirRoutes.load(dir)) {
      GraphPattern stopover =
          GraphPattern.of()
              .edge("aus", "route", "x", "first")
              .edge("x", "route", "end", "second")
              .where(
                  and(
                      eq("aus.code", "AUS"),
                      in("end.code", List.of("SYD", "SIN")),
                      eq("x.country", "US"),
                      gte("x.runways", 4)));
      answers.check(
          11,
          db.match(stopover)
              .select(
                  column("x.code").as("via"),
                  column("end.code").as("to"),
                  column("first.dist").plus(column("second.dist")).as("dist"))
              .orderBy("dist", "via", "to")
              .toList());

      GraphPattern triangle =
          GraphPattern.of()
              .adjacent("a", "route", "b")
              .adjacent("b", "route", "c")
              .adjacent("c", "route", "a")
              .where(lt("b", column("c")));
      answers.check(
          13,
          Map.of(
              "all", db.match(triangle.where(lt("a", column("b")))).count(),
              "withAUS", db.match(triangle.where(eq("a.code", "AUS"))).count()));

      answers.check(
          15,
          db.match(
                  GraphPattern.of()
                      .edge("a", "route", "b")
                      .without(GraphPattern.of().edge("b", "route", "a")))
              .count());
    }
  }

  @Test
  void openFlights() {
    Answers answers = new Answers("openflights");
    try (OpenFlights flights = OpenFlights.load(dir)) {
      TupleGraph db = flights.db();
      GraphPattern domestic =
          route(GraphPattern.of(), "r", "line", "a", "b")
              .where(
                  and(
                      eq("a.country", column("b.country")),
                      ne("line.country", column("a.country"))));
      answers.check(
          7,
          db.match(domestic)
              .select(count().as("routes"), countDistinct(column("line")).as("airlines"))
              .first()
              .orElseThrow());

      GraphPattern out =
          route(
              GraphPattern.of()
                  .node("aus", OpenFlights.airport(3673))
                  .node("fra", OpenFlights.airport(340)),
              "r",
              "line",
              "aus",
              "x");
      Matches sameAirline = db.match(route(out, "s", "line", "x", "fra"));
      answers.check(
          8,
          Map.of(
              "anyAirline", db.match(route(out, "s", "otherLine", "x", "fra")).count(),
              "sameAirline", sameAirline.count(),
              "sameAirlineVias", sameAirline.select("x").distinct().count()));

      answers.check(
          9,
          db.match(
                  route(GraphPattern.of(), "r", "line", "a", "b")
                      .without(route(GraphPattern.of(), "back", "line", "b", "a")))
              .count());

      GraphPattern loop =
          route(GraphPattern.of(), "r", "line", "a", "a")
              .relation("any", "route", Map.of(GraphPattern.ANY_ROLE, "a"));
      answers.check(
          11,
          db.match(loop)
              .groupBy("r", "airline", "airport")
              .select(
                  column("line.id").as("airline"),
                  column("a.id").as("airport"),
                  count().as("routesOfAirport"))
              .orderBy("airline", "airport")
              .toList());
    }
  }

  private static GraphPattern route(
      GraphPattern rest, String route, String airline, String from, String to) {
    return rest.relation(
        route, "route", Map.of("airline", airline, "source", from, "destination", to));
  }
}
