package dev.tuplegraph.graph;

import static dev.tuplegraph.graph.Step.onto;
import static dev.tuplegraph.graph.Step.via;
import static dev.tuplegraph.graph.testing.OpenFlights.airline;
import static dev.tuplegraph.graph.testing.OpenFlights.airport;
import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Expressions.column;
import static dev.tuplegraph.schema.Order.asc;
import static dev.tuplegraph.schema.Order.desc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.graph.testing.Answers;
import dev.tuplegraph.graph.testing.OpenFlights;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenFlightsTraversalTest {
  private static final Step FLIGHT = via("route", "source", "destination");
  private static final NodeRef LHR = airport(507);
  private static final NodeRef JFK = airport(3797);
  private static final NodeRef FRA = airport(340);

  private static OpenFlights data;
  private static TupleGraph db;
  private static Answers answers;

  @BeforeAll
  static void load(@TempDir Path folder) {
    answers = new Answers("openflights");
    data = OpenFlights.load(folder);
    db = data.db();
  }

  @AfterAll
  static void close() {
    if (data != null) {
      data.close();
    }
  }

  @Test
  void routesWithAMissingOrDanglingPlayerAreRejectedWithEveryReason() {
    long valid = db.traverse(db.table("airline").query()).onto("route", "airline").count();
    assertThat(data.report().relations()).isEqualTo(valid);
    answers.check(
        1,
        Map.of(
            "rows", valid + data.report().rejected(),
            "valid", valid,
            "rejected", data.rejections().size(),
            "missing", rejectedByRole("takes at least"),
            "dangling", rejectedByRole("does not exist")));
  }

  private static Map<String, Long> rejectedByRole(String words) {
    List<String> reasons =
        data.rejections().stream()
            .flatMap(each -> each.reasons().stream())
            .filter(reason -> reason.contains(words))
            .toList();
    return Stream.of("airline", "source", "destination")
        .collect(
            Collectors.toMap(
                role -> role,
                role ->
                    reasons.stream().filter(text -> text.contains("role '" + role + "'")).count()));
  }

  @Test
  void allThreeRolesBound() {
    answers.check(
        2,
        List.of(
            flies(1355, LHR, JFK),
            flies(3320, FRA, JFK),
            flies(3320, FRA, LHR),
            flies(3320, LHR, JFK),
            flies(1355, FRA, JFK),
            flies(2835, LHR, JFK)));
  }

  private static boolean flies(long airline, NodeRef from, NodeRef to) {
    return db.traverse(from)
        .follow(FLIGHT.with("airline", airline(airline)).with("destination", to))
        .exists();
  }

  @Test
  void airlinesBetweenTwoAirports() {
    answers.check(
        3,
        db.traverse(LHR)
            .follow(onto("route", "source").with("destination", JFK))
            .orderBy("airline.id")
            .select(
                column("airline.id").as("id"),
                column("airline.name").as("name"),
                column("codeshare"))
            .toList());
  }

  @Test
  void destinationsOfOneAirlineFromOneAirport() {
    Traversal ends = db.traverse(airport(16)).follow(FLIGHT.where(eq("airline.id", 2835)));
    answers.check(4, ends.orderBy("iata").rows().stream().map(row -> row.get("iata")).toList());
  }

  @Test
  void routesIntoSydneyByCountry() {
    Step inbound = via("route", "destination", "source").with("airline", airline(4089));
    answers.check(
        5,
        db.traverse(airport(3361)).follow(inbound).groupCount("country").stream()
            .map(row -> Map.of("country", row.get("country"), "routes", row.get("count")))
            .toList());
  }

  @Test
  void largestAirlines() {
    Traversal largest =
        db.traverse(db.table("airline").query())
            .withDegree("routes", onto("route", "airline"))
            .orderBy(desc("routes"), asc("id"))
            .limit(5);
    answers.check(
        6,
        largest.select("id", "name", "routes").stream()
            .map(
                row ->
                    row.with("sources", served(row, "source"))
                        .with("destinations", served(row, "destination")))
            .toList());
  }

  private static long served(Row airline, String role) {
    return db.traverse(airline(airline.getLong("id")))
        .via("route", "airline", role)
        .distinct()
        .count();
  }

  @Test
  void reachOnOneAirlineByLevel() {
    Step southwest = FLIGHT.with("airline", airline(4547));
    answers.check(
        10, db.traverse(airport(3673)).levels(southwest).stream().map(List::size).toList());
  }
}
