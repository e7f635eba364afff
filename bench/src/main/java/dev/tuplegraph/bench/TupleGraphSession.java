package dev.tuplegraph.bench;

import static dev.tuplegraph.bench.TupleGraphSubject.ref;
import static dev.tuplegraph.schema.Conditions.between;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.Relation;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Table;
import java.util.List;
import java.util.Map;

/** The workloads through tuplegraph's public API. Every query is built anew for each call. */
final class TupleGraphSession implements Session {
  private final TupleGraph db;
  private final Table<Person> people;
  private final Relation knows;
  private final Relation sales;

  TupleGraphSession(TupleGraph db) {
    this.db = db;
    people = db.table(Person.class);
    knows = db.relation("knows");
    sales = db.relation("sale");
  }

  @Override
  public long get(long id) {
    return people.get(id).orElseThrow().digest();
  }

  @Override
  public long getByEmail(String email) {
    return people.getBy(Row.of("email", email)).orElseThrow().digest();
  }

  @Override
  public long scoreRange(long least, long greatest) {
    long sum = 0;
    for (Person person : people.where(between("score", least, greatest)).toList()) {
      sum += person.digest();
    }
    return sum;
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
  public long itemsSold(int buyer, int seller) {
    long sum = 0;
    for (Link sale : sales.find(Map.of("buyer", ref(buyer), "seller", ref(seller))).toList()) {
      sum += (Long) sale.player("item").key().get(0);
    }
    return sum;
  }

  @Override
  public void insert(Person person) {
    people.insert(person);
  }

  @Override
  public void link(int from, int to) {
    knows.link(ref(from), ref(to));
  }

  @Override
  public byte[] encodeKey(String table, long id, String text) {
    return Key.of(table, id, text).encode();
  }

  @Override
  public List<Object> decodeKey(byte[] key) {
    return Key.decode(key).parts();
  }
}
