package dev.tuplegraph.bench;

import java.util.List;
import java.util.Map;

/**
 * The workloads in Cypher, with parameters. Each edge has a {@code match} of its own, because one
 * pattern may not cross a loop twice. A system overrides the calls that it has a faster way for.
 */
abstract class CypherSession implements Session {
  private static final String COLUMNS = "p.id, p.email, p.name, p.score, p.city, p.age";
  private static final String FIRST_HOP = "match (:Person {id: $id})-[:KNOWS]->(b:Person) ";
  private static final List<String> REACH =
      List.of(
          FIRST_HOP + "return count(distinct b)",
          FIRST_HOP + "match (b)-[:KNOWS]->(c:Person) return count(distinct c)",
          FIRST_HOP
              + "match (b)-[:KNOWS]->(c:Person) with distinct c "
              + "match (c)-[:KNOWS]->(d:Person) return count(distinct d)");

  private final CypherKeys stored;

  CypherSession(CypherKeys stored) {
    this.stored = stored;
  }

  /** Runs a query, and returns the values of each row in the order of its columns. */
  abstract List<List<Object>> rows(String query, Map<String, Object> parameters);

  @Override
  public long get(long id) {
    return people("match (p:Person {id: $id}) return " + COLUMNS, Map.of("id", key(id)));
  }

  @Override
  public long getByEmail(String email) {
    return people("match (p:Person {email: $email}) return " + COLUMNS, Map.of("email", email));
  }

  @Override
  public long scoreRange(long least, long greatest) {
    return people(
        "match (p:Person) where p.score >= $least and p.score <= $greatest return " + COLUMNS,
        Map.of("least", least, "greatest", greatest));
  }

  @Override
  public long neighbourRows(int start) {
    return people(
        "match (:Person {id: $id})-[:KNOWS]->(p:Person) return " + COLUMNS,
        Map.of("id", key(start)));
  }

  @Override
  public long reach(int start, int hops) throws Exception {
    return reachByQuery(start, hops);
  }

  final long reachByQuery(int start, int hops) {
    return number(REACH.get(hops - 1), Map.of("id", key(start)));
  }

  @Override
  public long hop2Since(int start, int year) {
    return number(
        """
        match (:Person {id: $id})-[k:KNOWS]->(b:Person) where k.since >= $year
        match (b)-[l:KNOWS]->(c:Person) where l.since >= $year return count(distinct c)""",
        Map.of("id", key(start), "year", year));
  }

  @Override
  public long hop2Best(int start, int leastAge) {
    String query =
        FIRST_HOP
            + "match (b)-[:KNOWS]->(p:Person) where p.age >= $age with distinct p return "
            + COLUMNS
            + " order by p.score desc limit 10";
    long digest = 0;
    for (List<Object> row : rows(query, Map.of("id", key(start), "age", leastAge))) {
      digest = Digests.then(digest, digest(row));
    }
    return digest;
  }

  @Override
  public long inDegree(int person) throws Exception {
    return number(
        "match (:Person {id: $id})<-[:KNOWS]-(b:Person) return count(b)",
        Map.of("id", key(person)));
  }

  @Override
  public long triangles(int start) throws Exception {
    return number(
        """
        match (a:Person {id: $id})-[:KNOWS]->(b:Person) match (b)-[:KNOWS]->(c:Person)
        match (c)-[:KNOWS]->(a) return count(*)""",
        Map.of("id", key(start)));
  }

  @Override
  public long latestEdges(int from) {
    String query =
        """
        match (:Person {id: $id})-[k:KNOWS]->(b:Person)
        return k.since, b.id order by k.since desc limit 10""";
    Ranking ranking = new Ranking();
    for (List<Object> row : rows(query, Map.of("id", key(from)))) {
      ranking.add(asLong(row.get(0)), stored.read(row.get(1)));
    }
    return ranking.digest();
  }

  @Override
  public boolean edgeExists(int from, int to) {
    String query = "match (:Person {id: $a})-[:KNOWS]->(:Person {id: $b}) return 1 limit 1";
    return !rows(query, Map.of("a", key(from), "b", key(to))).isEmpty();
  }

  @Override
  public long countPeople() {
    return number("match (p:Person) return count(*)", Map.of());
  }

  @Override
  public long agesByCity() {
    long sum = 0;
    for (List<Object> row : rows("match (p:Person) return p.city, sum(p.age)", Map.of())) {
      sum += Digests.group(row.get(0), asLong(row.get(1)));
    }
    return sum;
  }

  @Override
  public long countEdgesSince(int year) {
    return number(
        "match ()-[k:KNOWS]->() where k.since >= $year return count(*)", Map.of("year", year));
  }

  @Override
  public long walksFromCity(String city) {
    return number(
        "match (:Person {city: $city})-[:KNOWS]->(b) match (b)-[:KNOWS]->() return count(*)",
        Map.of("city", city));
  }

  /** A person's key as the system stores it. */
  final Object key(long person) {
    return stored.write(stored.keys().key(person));
  }

  /** The digest of the values of a person's six columns. */
  final long digest(List<Object> row) {
    return Person.of(
            stored.read(row.get(0)),
            (String) row.get(1),
            (String) row.get(2),
            asLong(row.get(3)),
            (String) row.get(4),
            (int) asLong(row.get(5)))
        .digest();
  }

  private long people(String query, Map<String, Object> parameters) {
    long sum = 0;
    for (List<Object> row : rows(query, parameters)) {
      sum += digest(row);
    }
    return sum;
  }

  private long number(String query, Map<String, Object> parameters) {
    return asLong(rows(query, parameters).get(0).get(0));
  }

  static long asLong(Object number) {
    return ((Number) number).longValue();
  }
}
