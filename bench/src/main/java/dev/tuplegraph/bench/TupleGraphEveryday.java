package dev.tuplegraph.bench;

import static dev.tuplegraph.bench.TupleGraphSession.digests;
import static dev.tuplegraph.bench.TupleGraphSession.digestsInOrder;
import static dev.tuplegraph.bench.TupleGraphSession.groups;
import static dev.tuplegraph.schema.Conditions.and;
import static dev.tuplegraph.schema.Conditions.between;
import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.gte;
import static dev.tuplegraph.schema.Conditions.has;
import static dev.tuplegraph.schema.Conditions.lt;
import static dev.tuplegraph.schema.Expressions.avg;
import static dev.tuplegraph.schema.Expressions.column;
import static dev.tuplegraph.schema.Expressions.count;
import static dev.tuplegraph.schema.Expressions.countOf;
import static dev.tuplegraph.schema.Expressions.max;
import static dev.tuplegraph.schema.Expressions.min;
import static dev.tuplegraph.schema.Expressions.sum;

import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Relation;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Expression;
import dev.tuplegraph.schema.Include;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Table;
import java.util.Map;
import java.util.Objects;

/** The everyday queries through tuplegraph's public API, each built anew for each call. */
final class TupleGraphEveryday<P extends Record & Person> implements Everyday {
  private final TupleGraph db;
  private final Keys keys;
  private final Class<P> type;
  private final Table<P> people;
  private final Table<Row> posts;
  private final Relation sales;

  TupleGraphEveryday(TupleGraph db, Keys keys, Class<P> type) {
    this.db = db;
    this.keys = keys;
    this.type = type;
    people = db.table(type);
    posts = db.table("post");
    sales = db.relation("sale");
  }

  @Override
  public long knownBySince(int person, int year) {
    Step recent = Step.in("knows").where(gte("since", year));
    return digests(db.traverse(ref(person)).follow(recent).rows().as(type).toList());
  }

  @Override
  public long hop2BothWays(int start) {
    return db.traverse(ref(start)).both("knows").both("knows").distinct().count();
  }

  @Override
  public long risingWalks(int start) {
    return db.match(
            GraphPattern.of()
                .node("a", ref(start))
                .edge("a", "knows", "b", "first")
                .edge("b", "knows", "c", "second")
                .where(lt("first.since", column("second.since"))))
        .count();
  }

  @Override
  public long topByDegree() {
    Traversal all = db.traverse(people.query()).withDegree("n", Step.out("knows"));
    Ranking ranking = new Ranking();
    for (Row row : all.orderBy(Order.desc("n")).limit(10).select("id", "n").toList()) {
      ranking.add(row.getLong("n"), Objects.requireNonNull(row.get("id")));
    }
    return ranking.digest();
  }

  @Override
  public long named(String name) {
    return digests(people.where(eq("name", name)).toList());
  }

  @Override
  public long countAged(int least, int greatest) {
    return people.where(between("age", least, greatest)).count();
  }

  @Override
  public long ageSpread() {
    Expression age = column("age");
    Row row =
        people
            .query()
            .select(min(age).as("min"), max(age).as("max"), avg(age).as("avg"))
            .first()
            .orElseThrow();
    return Digests.spread(row.getInt("min"), row.getInt("max"), row.getDouble("avg"));
  }

  @Override
  public long cities() {
    long sum = 0;
    for (Row row : people.query().select("city").distinct().toList()) {
      sum += Objects.requireNonNull(row.getString("city")).hashCode();
    }
    return sum;
  }

  @Override
  public long firstByName() {
    return digestsInOrder(people.query().orderBy("name").limit(10).toList());
  }

  @Override
  public long countBuyers(int seller) {
    return db.traverse(ref(seller)).via("sale", "seller", "buyer").distinct().count();
  }

  @Override
  public long salesByCity(int seller) {
    return groups(
        sales
            .find(Map.of("seller", ref(seller)))
            .groupBy("buyer.city")
            .select(column("buyer.city"), count().as("n"))
            .toList());
  }

  @Override
  public long postsOf(int author) {
    long sum = 0;
    for (Row post : posts.where(eq("authorId", keys.key(author))).toList()) {
      sum += digest(post);
    }
    return sum;
  }

  @Override
  public long postsWithAuthors(long first, long last) {
    long sum = 0;
    for (Row post :
        posts.where(between("id", first, last)).include(Include.of("author")).toList()) {
      sum += Objects.requireNonNull(post.getRow("author")).as(type).digest() * digest(post);
    }
    return sum;
  }

  @Override
  public long countPostsFrom(String city) {
    return posts.where(eq("author.city", city)).count();
  }

  @Override
  public long countLikedAuthors(String city, int likes) {
    return people.where(and(eq("city", city), has("posts", gte("likes", likes)))).count();
  }

  @Override
  public long postCounts(long least, long greatest) {
    return groups(
        people
            .where(between("score", least, greatest))
            .select(column("name"), countOf("posts").as("n"))
            .toList());
  }

  @Override
  public long likesByCity() {
    return groups(
        posts
            .query()
            .groupBy("author.city")
            .select(column("author.city"), sum(column("likes")).as("n"))
            .toList());
  }

  private NodeRef ref(int person) {
    return TupleGraphSubject.ref(keys, person);
  }

  private static long digest(Row post) {
    return Digests.post(
        post.getLong("id"), Objects.requireNonNull(post.getString("title")), post.getInt("likes"));
  }
}
