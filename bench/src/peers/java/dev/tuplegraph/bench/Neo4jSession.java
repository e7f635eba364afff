package dev.tuplegraph.bench;

import static dev.tuplegraph.bench.Neo4jSubject.KNOWS;
import static dev.tuplegraph.bench.Neo4jSubject.PERSON;

import java.util.Map;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * The workloads through Neo4j's embedded API, and Cypher for the range, which that API lacks. Walks
 * go by Neo4j's own dense node ids, so they read no property beyond the start.
 */
@SuppressWarnings("removal") // Numeric node ids are the fastest handle that Neo4j 5 has.
final class Neo4jSession implements Session {
  private final GraphDatabaseService db;

  Neo4jSession(GraphDatabaseService db) {
    this.db = db;
  }

  @Override
  public long get(long id) {
    try (Transaction tx = db.beginTx()) {
      return digest(tx.findNode(PERSON, "id", id));
    }
  }

  @Override
  public long getByEmail(String email) {
    try (Transaction tx = db.beginTx()) {
      return digest(tx.findNode(PERSON, "email", email));
    }
  }

  @Override
  public long scoreRange(long least, long greatest) {
    try (Transaction tx = db.beginTx();
        Result rows =
            tx.execute(
                "match (p:Person) where $least <= p.score <= $greatest return p",
                Map.of("least", least, "greatest", greatest))) {
      return rows.<Node>columnAs("p").stream().mapToLong(Neo4jSession::digest).sum();
    }
  }

  @Override
  public long reach(int start, int hops) throws Exception {
    try (Transaction tx = db.beginTx()) {
      return Walks.reach(edges(tx, Direction.OUTGOING), nodeId(tx, start), hops);
    }
  }

  @Override
  public long distance(int start, int end) throws Exception {
    try (Transaction tx = db.beginTx()) {
      return Walks.distance(
          edges(tx, Direction.OUTGOING),
          edges(tx, Direction.INCOMING),
          nodeId(tx, start),
          nodeId(tx, end));
    }
  }

  @Override
  public long inDegree(int person) throws Exception {
    try (Transaction tx = db.beginTx()) {
      return Walks.reach(edges(tx, Direction.INCOMING), nodeId(tx, person), 1);
    }
  }

  @Override
  public long triangles(int start) throws Exception {
    try (Transaction tx = db.beginTx()) {
      return Walks.triangles(
          edges(tx, Direction.OUTGOING), edges(tx, Direction.INCOMING), nodeId(tx, start));
    }
  }

  @Override
  public void insert(Person person) {
    try (Transaction tx = db.beginTx()) {
      Neo4jSubject.create(tx, person);
      tx.commit();
    }
  }

  @Override
  public void link(int from, int to) {
    try (Transaction tx = db.beginTx()) {
      find(tx, from).createRelationshipTo(find(tx, to), KNOWS);
      tx.commit();
    }
  }

  private static Node find(Transaction tx, long id) {
    return tx.findNode(PERSON, "id", id);
  }

  private static int nodeId(Transaction tx, int person) {
    return (int) find(tx, person).getId();
  }

  private static Walks.Neighbours edges(Transaction tx, Direction direction) {
    return (node, action) -> {
      try (ResourceIterable<Relationship> all =
          tx.getNodeById(node).getRelationships(direction, KNOWS)) {
        all.forEach(edge -> action.accept((int) edge.getOtherNodeId(node)));
      }
    };
  }

  private static long digest(Node node) {
    return new Person(
            (Long) node.getProperty("id"),
            (String) node.getProperty("email"),
            (String) node.getProperty("name"),
            (Long) node.getProperty("score"))
        .digest();
  }
}
