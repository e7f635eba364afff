package dev.tuplegraph.bench;

import static dev.tuplegraph.bench.ArcadeSubject.KNOWS;
import static dev.tuplegraph.bench.ArcadeSubject.PERSON;

import com.arcadedb.database.Database;
import com.arcadedb.database.Identifiable;
import com.arcadedb.graph.Vertex;
import com.arcadedb.graph.Vertex.DIRECTION;
import com.arcadedb.graph.olap.GraphAnalyticalView;
import com.arcadedb.query.sql.executor.Result;
import com.arcadedb.query.sql.executor.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Lookups and writes through ArcadeDB's Java API, plain walks over the arrays of its analytical
 * view, and Cypher for the rest.
 */
final class ArcadeSession extends CypherSession {
  /** Writers conflict over whole pages. */
  private static final int ATTEMPTS = 10_000;

  private final Database db;
  private final GraphAnalyticalView view;
  private final CypherKeys keys;

  ArcadeSession(Database db, GraphAnalyticalView view, CypherKeys keys) {
    super(keys);
    this.db = db;
    this.view = view;
    this.keys = keys;
  }

  @Override
  List<List<Object>> rows(String query, Map<String, Object> parameters) {
    List<List<Object>> rows = new ArrayList<>();
    try (ResultSet results = db.query("opencypher", query, parameters)) {
      while (results.hasNext()) {
        Result row = results.next();
        rows.add(row.getPropertyNames().stream().<Object>map(row::getProperty).toList());
      }
    }
    return rows;
  }

  @Override
  public long get(long id) {
    return digest(find(id).asVertex());
  }

  @Override
  public long getByEmail(String email) {
    return digest(db.lookupByKey(PERSON, "email", email).next().asVertex());
  }

  @Override
  public long neighbourRows(int start) {
    long sum = 0;
    for (Vertex person : find(start).asVertex().getVertices(DIRECTION.OUT, KNOWS)) {
      sum += digest(person);
    }
    return sum;
  }

  @Override
  public long reach(int start, int hops) throws Exception {
    return Walks.reach(edges(DIRECTION.OUT), node(start), hops);
  }

  /** A query, since the view's arrays would not show the transaction's own writes. */
  @Override
  public long hop2InTransaction(int start) {
    db.begin();
    long reached = reachByQuery(start, 2);
    db.commit();
    return reached;
  }

  @Override
  public long distance(int start, int end) throws Exception {
    return Walks.distance(edges(DIRECTION.OUT), edges(DIRECTION.IN), node(start), node(end));
  }

  @Override
  public long inDegree(int person) {
    return view.countEdges(node(person), DIRECTION.IN, KNOWS);
  }

  @Override
  public long triangles(int start) throws Exception {
    return Walks.triangles(edges(DIRECTION.OUT), edges(DIRECTION.IN), node(start));
  }

  @Override
  public boolean edgeExists(int from, int to) {
    return view.isConnectedTo(node(from), node(to), DIRECTION.OUT, KNOWS);
  }

  @Override
  public long countPeople() {
    return db.countType(PERSON, false);
  }

  @Override
  public void insert(Person person) {
    write(() -> db.newVertex(PERSON).set(ArcadeSubject.properties(keys, person)).save());
  }

  @Override
  public void link(int from, int to, int since) {
    write(() -> find(from).asVertex().newEdge(KNOWS, find(to), "since", since));
  }

  private void write(Database.TransactionScope work) {
    db.transaction(work, false, ATTEMPTS);
  }

  private Identifiable find(long person) {
    return db.lookupByKey(PERSON, "id", key(person)).next();
  }

  private int node(int person) {
    return view.getNodeId(find(person).getIdentity());
  }

  private Walks.Neighbours edges(DIRECTION direction) {
    return (node, action) -> {
      for (int neighbour : view.getVertices(node, direction, KNOWS)) {
        action.accept(neighbour);
      }
    };
  }

  private long digest(Vertex p) {
    return digest(
        List.of(
            p.get("id"),
            p.get("email"),
            p.get("name"),
            p.get("score"),
            p.get("city"),
            p.get("age")));
  }
}
