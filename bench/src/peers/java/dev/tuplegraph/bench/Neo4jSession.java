package dev.tuplegraph.bench;

import static dev.tuplegraph.bench.Neo4jSubject.KNOWS;
import static dev.tuplegraph.bench.Neo4jSubject.PERSON;

import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * The workloads through Neo4j's embedded API, and Cypher for what that API lacks. Walks go by
 * Neo4j's own dense node ids, so they read no property beyond the start.
 */
@SuppressWarnings("removal") // Numeric node ids are the fastest handle that Neo4j 5 has.
final class Neo4jSession extends CypherSession {
  private final GraphDatabaseService db;
  private final CypherKeys keys;

  Neo4jSession(GraphDatabaseService db, CypherKeys keys) {
    super(keys);
    this.db = db;
    this.keys = keys;
  }

  @Override
  List<List<Object>> rows(String query, Map<String, Object> parameters) {
    try (Transaction tx = db.beginTx();
        Result result = tx.execute(query, parameters)) {
      List<String> columns = result.columns();
      return result.stream().map(row -> columns.stream().map(row::get).toList()).toList();
    }
  }

  @Override
  public long get(long id) {
    try (Transaction tx = db.beginTx()) {
      return digest(find(tx, id));
    }
  }

  @Override
  public long getByEmail(String email) {
    try (Transaction tx = db.beginTx()) {
      return digest(tx.findNode(PERSON, "email", email));
    }
  }

  /** Every transaction of Neo4j's may write. */
  @Override
  public long hop2InTransaction(int start) throws Exception {
    return reach(start, 2);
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
      Neo4jSubject.create(tx, keys, person);
      tx.commit();
    }
  }

  @Override
  public void link(int from, int to, int since) {
    try (Transaction tx = db.beginTx()) {
      find(tx, from).createRelationshipTo(find(tx, to), KNOWS).setProperty("since", since);
      tx.commit();
    }
  }

  private Node find(Transaction tx, long id) {
    return tx.findNode(PERSON, "id", key(id));
  }

  private int nodeId(Transaction tx, int person) {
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

  private long digest(Node node) {
    return digest(
        List.of(
            node.getProperty("id"),
            node.getProperty("email"),
            node.getProperty("name"),
            node.getProperty("score"),
            node.getProperty("city"),
            node.getProperty("age")));
  }
}
