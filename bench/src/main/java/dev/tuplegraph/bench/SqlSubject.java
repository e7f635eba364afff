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

  final Setup setup;
  final SqlKeys keys;
  private final List<Connection> connections = new ArrayList<>();
  private Path folder = Path.of("");
  private Setting setting = Setting.DURABLE;

  private interface Binder {
    PreparedStatement bind(int index) throws SQLException;
  }

  SqlSubject(Setup setup, boolean uuidAsBlob) {
    this.setup = setup;
    keys = new SqlKeys(setup.keys(), uuidAsBlob);
  }

  abstract Connection connect(Path in, Setting how) throws SQLException;

  /** What follows the columns of a table that has one of the {@link Keys} as its primary key. */
  abstract String keyedTableOptions();

  /** Creates {@code knows(id, src, dst, since)}. */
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
    SqlSession session = new SqlSession(new Statements(connection, keys));
    connection.setAutoCommit(false);
    execute(
        connection,
        """
        create table person (id %s primary key, email varchar not null, name varchar,
          score bigint, city varchar, age integer) %s"""
            .formatted(keys.columnType(), keyedTableOptions()),
        createEdges());
    batch(data.people, i -> session.insertion(data.person(i)));
    batch(data.from.length, i -> session.linking(data.from[i], data.to[i], data.since[i]));
    execute(
        connection,
        "create unique index person_email on person (email)",
        "create index person_score on person (score)",
        "create index knows_out on knows (src, dst, since)",
        "create index knows_in on knows (dst, src)");
    connection.setAutoCommit(true);
    execute(connection, finishLoading().toArray(String[]::new));
  }

  @Override
  public void loadSales(Dataset data) throws SQLException {
    Connection connection = connection();
    Statements sql = new Statements(connection, keys);
    connection.setAutoCommit(false);
    execute(
        connection,
        "create table sale (buyer %1$s, seller %1$s, item %1$s)".formatted(keys.columnType()));
    batch(
        data.buyer.length,
        i ->
            sql.bind(
                "insert into sale values (?, ?, ?)",
                sql.key(data.buyer[i]),
                sql.key(data.seller[i]),
                sql.key(data.item[i])));
    execute(
        connection,
        "create index sale_by_parties on sale (buyer, seller, item)",
        "create index sale_by_seller on sale (seller, buyer)",
        "analyze");
    connection.setAutoCommit(true);
  }

  @Override
  public void loadPosts(Dataset data) throws SQLException {
    Connection connection = connection();
    Statements sql = new Statements(connection, keys);
    connection.setAutoCommit(false);
    execute(
        connection,
        """
        create table post (id integer primary key,
          author %s references person, title varchar, likes integer)"""
            .formatted(keys.columnType()));
    batch(
        data.author.length,
        i ->
            sql.bind(
                "insert into post values (?, ?, ?, ?)",
                i,
                sql.key(data.author[i]),
                Dataset.title(i),
                data.likes[i]));
    execute(connection, "create index post_by_author on post (author)", "analyze");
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
    return new SqlSession(new Statements(connection(), keys));
  }

  @Override
  public void close() throws SQLException {
    for (Connection connection : connections) {
      connection.close();
    }
    connections.clear();
  }
}
