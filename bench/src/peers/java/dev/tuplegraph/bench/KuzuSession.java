package dev.tuplegraph.bench;

import com.kuzudb.Connection;
import com.kuzudb.Database;
import com.kuzudb.FlatTuple;
import com.kuzudb.PreparedStatement;
import com.kuzudb.QueryResult;
import com.kuzudb.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The workloads on Kuzu's prepared statements. */
final class KuzuSession extends CypherSession implements AutoCloseable {
  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  KuzuSession(Database db, Keys keys) {
    super(new CypherKeys(keys, /* uuidAsText= */ false));
    connection = new Connection(db);
  }

  @Override
  List<List<Object>> rows(String query, Map<String, Object> parameters) {
    Map<String, Value> values = new HashMap<>();
    parameters.forEach((name, value) -> values.put(name, new Value(value)));
    try (QueryResult result =
        connection.execute(prepared.computeIfAbsent(query, connection::prepare), values)) {
      return read(checked(result));
    } finally {
      values.values().forEach(Value::close);
    }
  }

  /** Runs a statement that has no parameters and no result. */
  void run(String statement) {
    try (QueryResult result = connection.query(statement)) {
      checked(result);
    }
  }

  @Override
  public long hop2InTransaction(int start) {
    run("begin transaction");
    long reached = reachByQuery(start, 2);
    run("commit");
    return reached;
  }

  /** Kuzu's own search, since a query for each person met would take far longer. */
  @Override
  public long distance(int start, int end) {
    if (start == end) {
      return 0;
    }
    List<List<Object>> paths =
        rows(
            "match (:Person {id: $a})-[k:KNOWS* shortest]->(:Person {id: $b}) return length(k)",
            Map.of("a", key(start), "b", key(end)));
    return paths.isEmpty() ? -1 : asLong(paths.get(0).get(0));
  }

  @Override
  public void link(int from, int to, int since) {
    rows(
        "match (a:Person {id: $a}), (b:Person {id: $b}) create (a)-[:KNOWS {since: $since}]->(b)",
        Map.of("a", key(from), "b", key(to), "since", since));
  }

  private static QueryResult checked(QueryResult result) {
    if (!result.isSuccess()) {
      throw new IllegalStateException(result.getErrorMessage());
    }
    return result;
  }

  private static List<List<Object>> read(QueryResult result) {
    long columns = result.getNumColumns();
    List<List<Object>> rows = new ArrayList<>();
    while (result.hasNext()) {
      List<Object> row = new ArrayList<>();
      try (FlatTuple tuple = result.getNext()) {
        for (long column = 0; column < columns; column++) {
          try (Value value = tuple.getValue(column)) {
            row.add(value.getValue());
          }
        }
      }
      rows.add(row);
    }
    return rows;
  }

  @Override
  public void close() {
    prepared.values().forEach(PreparedStatement::close);
    connection.close();
  }
}
