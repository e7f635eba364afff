package dev.tuplegraph.bench;

import static java.util.Objects.requireNonNull;

import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.language.TextQuery;
import dev.tuplegraph.schema.Row;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * The workloads as text, each given to {@link TextQuery#of} anew in every call.
 *
 * <p>The workloads count walks, but one {@code MATCH} never takes an edge twice. Over two hops, or
 * in a triangle, the two differ only where the start has an edge to itself. Those few starts get a
 * {@code MATCH} for each edge, and all others the single pattern that a user would write.
 */
final class TextSession<P extends Record & Person> implements Session {
  private static final String RETURN_PERSON =
      " RETURN p.id AS id, p.email AS email, p.name AS name, p.score AS score, p.city AS city,"
          + " p.age AS age";
  private static final String BEST_TEN =
      " WHERE p.age >= $age WITH DISTINCT p" + RETURN_PERSON + " ORDER BY score DESC LIMIT 10";
  private static final String RECENT = " WHERE k.since >= $year AND l.since >= $year";
  private static final String COUNT_PEOPLE = " RETURN count(DISTINCT p)";
  private static final String ONE_HOP = "MATCH (:person {id: $id})-[:knows]->(p)";
  private static final String TWO_HOPS = "MATCH (:person {id: $id})-[:knows]->()-[:knows]->(p)";
  private static final String TWO_STEPS =
      "MATCH (:person {id: $id})-[k:knows]->(b) MATCH (b)-[l:knows]->(p)";

  private final TupleGraph db;
  private final Keys keys;
  private final Class<P> type;
  private final BitSet looped;
  private final Map<String, Long> loopsByCity;

  TextSession(
      TupleGraph db, Keys keys, Class<P> type, BitSet looped, Map<String, Long> loopsByCity) {
    this.db = db;
    this.keys = keys;
    this.type = type;
    this.looped = looped;
    this.loopsByCity = loopsByCity;
  }

  @Override
  public long get(long id) {
    return from(id, "MATCH (p:person {id: $id})" + RETURN_PERSON).toList(type).get(0).digest();
  }

  @Override
  public long getByEmail(String email) {
    String text = "MATCH (p:person {email: $email})" + RETURN_PERSON;
    return TextQuery.of(db, text).with("email", email).toList(type).get(0).digest();
  }

  @Override
  public long scoreRange(long least, long greatest) {
    String text = "MATCH (p:person) WHERE p.score >= $least AND p.score <= $most" + RETURN_PERSON;
    return TupleGraphSession.digests(
        TextQuery.of(db, text).with("least", least).with("most", greatest).toList(type));
  }

  @Override
  public long neighbourRows(int start) {
    return TupleGraphSession.digests(from(start, ONE_HOP + RETURN_PERSON).toList(type));
  }

  /** Three hops can take an edge twice from any start, by going there and back. */
  @Override
  public long reach(int start, int hops) {
    String text =
        switch (hops) {
          case 1 -> ONE_HOP + COUNT_PEOPLE;
          case 2 -> looped.get(start) ? TWO_STEPS + COUNT_PEOPLE : TWO_HOPS + COUNT_PEOPLE;
          default -> TWO_STEPS + " MATCH (p)-[:knows]->(q) RETURN count(DISTINCT q)";
        };
    return number(from(start, text));
  }

  @Override
  public long hop2Since(int start, int year) {
    String text =
        looped.get(start)
            ? TWO_STEPS + RECENT + COUNT_PEOPLE
            : "MATCH (:person {id: $id})-[k:knows]->()-[l:knows]->(p)" + RECENT + COUNT_PEOPLE;
    return number(from(start, text).with("year", year));
  }

  @Override
  public long hop2Best(int start, int leastAge) {
    String text = looped.get(start) ? TWO_STEPS + BEST_TEN : TWO_HOPS + BEST_TEN;
    return TupleGraphSession.digestsInOrder(from(start, text).with("age", leastAge).toList(type));
  }

  @Override
  public long inDegree(int person) {
    return number(from(person, "MATCH (:person {id: $id})<-[:knows]-(p)" + COUNT_PEOPLE));
  }

  @Override
  public long distance(int start, int end) {
    if (start == end) {
      return 0;
    }
    String text =
        "MATCH path = shortestPath((:person {id: $id})-[:knows*]->(:person {id: $to}))"
            + " RETURN length(path)";
    List<Row> paths = from(start, text).with("to", keys.key(end)).toList();
    return paths.isEmpty() ? -1 : number(paths.get(0), 0);
  }

  @Override
  public long triangles(int start) {
    String text =
        looped.get(start)
            ? TWO_STEPS + " MATCH (p)-[:knows]->(:person {id: $id}) RETURN count(*)"
            : "MATCH (a:person {id: $id})-[:knows]->()-[:knows]->()-[:knows]->(a) RETURN count(*)";
    return number(from(start, text));
  }

  @Override
  public long latestEdges(int from) {
    String text =
        "MATCH (:person {id: $id})-[k:knows]->(p)"
            + " RETURN k.since AS since, p.id AS id ORDER BY since DESC LIMIT 10";
    Ranking ranking = new Ranking();
    for (Row edge : from(from, text).toList()) {
      Object key = requireNonNull(edge.get(1));
      ranking.add(
          number(edge, 0), keys == Keys.UUID ? java.util.UUID.fromString(key.toString()) : key);
    }
    return ranking.digest();
  }

  @Override
  public boolean edgeExists(int from, int to) {
    String text = "RETURN EXISTS { (:person {id: $id})-[:knows]->(:person {id: $to}) } AS found";
    return from(from, text).with("to", keys.key(to)).toList().get(0).getBoolean("found");
  }

  @Override
  public long countPeople() {
    return number(TextQuery.of(db, "MATCH (p:person) RETURN count(p)"));
  }

  @Override
  public long agesByCity() {
    return TupleGraphSession.groups(
        TextQuery.of(db, "MATCH (p:person) RETURN p.city AS city, sum(p.age) AS n").toList());
  }

  @Override
  public long countEdgesSince(int year) {
    String text = "MATCH ()-[k:knows]->() WHERE k.since >= $year RETURN count(k)";
    return number(TextQuery.of(db, text).with("year", year));
  }

  /** The pattern leaves out one walk for each loop: the one that goes round it twice. */
  @Override
  public long walksFromCity(String city) {
    String text = "MATCH (:person {city: $city})-[:knows]->()-[:knows]->() RETURN count(*)";
    return number(TextQuery.of(db, text).with("city", city)) + loopsByCity.getOrDefault(city, 0L);
  }

  private TextQuery from(long person, String text) {
    return TextQuery.of(db, text).with("id", keys.key(person));
  }

  private static long number(TextQuery query) {
    return number(query.toList().get(0), 0);
  }

  private static long number(Row row, int column) {
    return (Long) requireNonNull(row.get(column));
  }
}
