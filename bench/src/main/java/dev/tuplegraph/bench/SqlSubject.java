package dev.tuplegraph.bench;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A SQL database with covering indexes in both directions, which are built after loading. */
abstract class SqlSubject implements Subject {
  private static final int BATCH = 10_000;

  private final List<Connection> connections = new ArrayList<>();
  private Path folder = Path.of("");
  private Setting setting = Setting.DURABLE;

  private interface Binder {
    PreparedStatement bind(int index) throws SQLException;
  }

  abstract Connection connect(Path in, Setting how) throws SQLException;

  /** Creates {@code knows(id, src, dst)}. */
  abstract String createEdges();

  /** What is left to do once the graph and its indexes are stored. */
  abstract List<String> finishLoading();

  @Override
  public void open(Path in, Setting how) {
    folder = in;
    setting = how;
  }

  @Override
  public void loadGraph(Dataset data) throws SQLException {
    Connection connection = connection();
    SqlSession session = new SqlSession(connection);
    connection.setAutoCommit(false);
    execute(
        connection,
        """
        create table person (
          id integer primary key, email varchar not null, name varchar, score bigint)""",
        createEdges());
    batch(data.people, i -> session.insertion(data.person(i)));
    batch(data.from.length, i -> session.linking(data.from[i], data.to[i]));
    execute(
        connection,
        "create unique index person_email on person (email)",
        "create index person_score on person (score)",
        "create index knows_out on knows (src, dst)",
        "create index knows_in on knows (dst, src)");
    connection.setAutoCommit(true);
    execute(connection, finishLoading().toArray(String[]::new));
  }

  @Override
  public void loadSales(Dataset data) throws SQLException {
    Connection connection = connection();
    SqlSession session = new SqlSession(connection);
    connection.setAutoCommit(false);
    execute(connection, "create table sale (buyer integer, seller integer, item integer)");
    batch(
        data.buyer.length,
        i ->
            session.bind(
                "insert into sale values (?, ?, ?)", data.buyer[i], data.seller[i], data.item[i]));
    execute(connection, "create index sale_by_parties on sale (buyer, seller, item)");
    connection.setAutoCommit(true);
  }

  private static void batch(int count, Binder binder) throws SQLException {
    for (int i = 0; i < count; i++) {
      PreparedStatement statement = binder.bind(i);
      statement.addBatch();
      if ((i + 1) % BATCH == 0 || i + 1 == count) {
        statement.executeBatch();
      }
    }
  }

  static void execute(Connection connection, String... statements) throws SQLException {
    for (String sql : statements) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(sql);
      }
    }
  }

  private Connection connection() throws SQLException {
    Connection connection = connect(folder, setting);
    connections.add(connection);
    return connection;
  }

  @Override
  public Session session() throws SQLException {
    return new SqlSession(connection());
  }

  @Override
  public void close() throws SQLException {
    for (Connection connection : connections) {
      connection.close();
    }
    connections.clear();
  }
}
