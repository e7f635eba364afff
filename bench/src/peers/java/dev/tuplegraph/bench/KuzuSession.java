package dev.tuplegraph.bench;

import com.kuzudb.Connection;
import com.kuzudb.DataType;
import com.kuzudb.DataTypeID;
import com.kuzudb.Database;
import com.kuzudb.FlatTuple;
import com.kuzudb.KuzuList;
import com.kuzudb.PreparedStatement;
import com.kuzudb.QueryResult;
import com.kuzudb.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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
    parameters.forEach((name, value) -> values.put(name, toKuzu(value)));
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
    boolean[] isList = new boolean[(int) result.getNumColumns()];
    for (int column = 0; column < isList.length; column++) {
      try (DataType type = result.getColumnDataType(column)) {
        isList[column] = type.getID() == DataTypeID.LIST;
      }
    }
    List<List<Object>> rows = new ArrayList<>();
    while (result.hasNext()) {
      List<Object> row = new ArrayList<>();
      try (FlatTuple tuple = result.getNext()) {
        for (int column = 0; column < isList.length; column++) {
          try (Value value = tuple.getValue(column)) {
            row.add(value.isNull() ? null : isList[column] ? elements(value) : value.getValue());
          }
        }
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<Object> elements(Value list) {
    return Stream.of(new KuzuList(list).toArray()).map(Value::<Object>getValue).toList();
  }

  private static Value toKuzu(Object value) {
    return value instanceof List<?> list
        ? new KuzuList(list.stream().map(Value::new).toArray(Value[]::new)).getValue()
        : new Value(value);
  }

  @Override
  public void close() {
    prepared.values().forEach(PreparedStatement::close);
    connection.close();
  }
}
