package dev.tuplegraph.bench;

import static dev.tuplegraph.schema.Conditions.between;
import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.gte;
import static dev.tuplegraph.schema.Expressions.column;
import static dev.tuplegraph.schema.Expressions.sum;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.Relation;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The workloads through tuplegraph's public API. Every query is built anew for each call. */
final class TupleGraphSession<P extends Record & Person> implements Session {
  private final TupleGraph db;
  private final Keys keys;
  private final Class<P> type;
  private final Table<P> people;
  private final Relation knows;
  private final Relation sales;

  TupleGraphSession(TupleGraph db, Keys keys, Class<P> type) {
    this.db = db;
    this.keys = keys;
    this.type = type;
    people = db.table(type);
    knows = db.relation("knows");
    sales = db.relation("sale");
  }

  @Override
  public long get(long id) {
    return people.get(keys.key(id)).orElseThrow().digest();
  }

  @Override
  public long getByEmail(String email) {
    return people.getBy(Row.of("email", email)).orElseThrow().digest();
  }

  @Override
  public long scoreRange(long least, long greatest) {
    return digests(people.where(between("score", least, greatest)).toList());
  }

  @Override
  public long neighbourRows(int start) {
    return digests(db.traverse(ref(start)).out("knows").rows().as(type).toList());
  }

  @Override
  public long reach(int start, int hops) {
    Traversal walks = db.traverse(ref(start));
    for (int hop = 0; hop < hops; hop++) {
      walks = walks.out("knows");
    }
    return walks.distinct().count();
  }

  @Override
  public long hop2InTransaction(int start) {
    return db.transact(tx -> tx.traverse(ref(start)).out("knows").out("knows").distinct().count());
  }

  @Override
  public long hop2Since(int start, int year) {
    Step recent = Step.out("knows").where(gte("since", year));
    return db.traverse(ref(start)).follow(recent).follow(recent).distinct().count();
  }

  @Override
  public long hop2Best(int start, int leastAge) {
    Traversal twoAway = db.traverse(ref(start)).out("knows").out("knows").distinct();
    Traversal best = twoAway.where(gte("age", leastAge)).orderBy(Order.desc("score")).limit(10);
    return digestsInOrder(best.rows().as(type).toList());
  }

  @Override
  public long distance(int start, int end) {
    return db.traverse(ref(start)).pathsTo(ref(end), Step.out("knows")).distance().orElse(-1);
  }

  @Override
  public long inDegree(int person) {
    return db.traverse(ref(person)).in("knows").distinct().count();
  }

  @Override
  public long triangles(int start) {
    return db.match(
            GraphPattern.of()
                .node("a", ref(start))
                .edge("a", "knows", "b")
                .edge("b", "knows", "c")
                .edge("c", "knows", "a"))
        .count();
  }

  @Override
  public long latestEdges(int from) {
    Ranking ranking = new Ranking();
    for (Link edge :
        knows.find(Map.of("from", ref(from))).orderBy(Order.desc("since")).limit(10).toList()) {
      ranking.add(edge.columns().getInt("since"), edge.player("to").key().get(0));
    }
    return ranking.digest();
  }

  @Override
  public boolean edgeExists(int from, int to) {
    return knows.find(Map.of("from", ref(from), "to", ref(to))).exists();
  }

  @Override
  public long countPeople() {
    return people.count();
  }

  @Override
  public long agesByCity() {
    return groups(
        people.query().groupBy("city").select(column("city"), sum(column("age")).as("n")).toList());
  }

  @Override
  public long countEdgesSince(int year) {
    return knows.where(gte("since", year)).count();
  }

  @Override
  public long walksFromCity(String city) {
    return db.match(
            GraphPattern.of()
                .edge("a", "knows", "b")
                .edge("b", "knows", "c")
                .where(eq("a.city", city)))
        .count();
  }

  @Override
  public long itemsSold(int buyer, int seller) {
    long sum = 0;
    for (Link sale : sales.find(Map.of("buyer", ref(buyer), "seller", ref(seller))).toList()) {
      sum += sale.player("item").key().get(0).hashCode();
    }
    return sum;
  }

  @Override
  public Everyday everyday() {
    return new TupleGraphEveryday<>(db, keys, type);
  }

  @Override
  public void insert(Person person) {
    people.insert(type.cast(person));
  }

  @Override
  public void link(int from, int to, int since) {
    knows.link(ref(from), ref(to), Row.of("since", since));
  }

  @Override
  public byte[] encodeKey(String table, long id, String text) {
    return Key.of(table, id, text).encode();
  }

  @Override
  public List<Object> decodeKey(byte[] key) {
    return Key.decode(key).parts();
  }

  private NodeRef ref(int person) {
    return TupleGraphSubject.ref(keys, person);
  }

  static long digests(List<? extends Person> rows) {
    long sum = 0;
    for (Person person : rows) {
      sum += person.digest();
    }
    return sum;
  }

  static long digestsInOrder(List<? extends Person> rows) {
    long digest = 0;
    for (Person person : rows) {
      digest = Digests.then(digest, person.digest());
    }
    return digest;
  }

  /** Each row has a group's key, and then a number {@code n}. */
  static long groups(List<Row> rows) {
    long sum = 0;
    for (Row row : rows) {
      sum += Digests.group(Objects.requireNonNull(row.get(0)), row.getLong("n"));
    }
    return sum;
  }
}
