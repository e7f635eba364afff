package dev.tuplegraph.bench;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The workloads in SQL, on prepared statements, each in its own transaction. */
final class SqlSession implements Session {
  private static final String PEOPLE = "select id, email, name, score from person where ";
  private static final List<String> REACH =
      List.of(
          "select count(distinct dst) from knows where src = ?",
          "select count(distinct b.dst) from knows a join knows b on b.src = a.dst where a.src = ?",
          """
          select count(distinct c.dst)
          from (select distinct b.dst from knows a join knows b on b.src = a.dst where a.src = ?) two
          join knows c on c.src = two.dst""");

  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  SqlSession(Connection connection) {
    this.connection = connection;
  }

  @Override
  public long get(long id) throws SQLException {
    return digests(bind(PEOPLE + "id = ?", id));
  }

  @Override
  public long getByEmail(String email) throws SQLException {
    return digests(bind(PEOPLE + "email = ?", email));
  }

  @Override
  public long scoreRange(long least, long greatest) throws SQLException {
    return digests(bind(PEOPLE + "score between ? and ?", least, greatest));
  }

  @Override
  public long reach(int start, int hops) throws SQLException {
    return sum(bind(REACH.get(hops - 1), start));
  }

  /** A recursive query cannot search from both ends, so the search is driven from Java. */
  @Override
  public long distance(int start, int end) throws Exception {
    connection.setAutoCommit(false);
    try {
      return Walks.distance(
          neighbours("select dst from knows where src = ?"),
          neighbours("select src from knows where dst = ?"),
          start,
          end);
    } finally {
      connection.setAutoCommit(true);
    }
  }

  @Override
  public long inDegree(int person) throws SQLException {
    return sum(bind("select count(src) from knows where dst = ?", person));
  }

  @Override
  public long triangles(int start) throws SQLException {
    return sum(
        bind(
            """
            select count(*) from knows a
            join knows b on b.src = a.dst join knows c on c.src = b.dst
            where a.src = ? and c.dst = ?""",
            start,
            start));
  }

  @Override
  public long itemsSold(int buyer, int seller) throws SQLException {
    return sum(bind("select item from sale where buyer = ? and seller = ?", buyer, seller));
  }

  @Override
  public void insert(Person person) throws SQLException {
    insertion(person).executeUpdate();
  }

  @Override
  public void link(int from, int to) throws SQLException {
    linking(from, to).executeUpdate();
  }

  PreparedStatement insertion(Person p) throws SQLException {
    return bind("insert into person values (?, ?, ?, ?)", p.id(), p.email(), p.name(), p.score());
  }

  PreparedStatement linking(int from, int to) throws SQLException {
    return bind("insert into knows (src, dst) values (?, ?)", from, to);
  }

  PreparedStatement bind(String sql, Object... arguments) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, arguments[i]);
    }
    return statement;
  }

  private Walks.Neighbours neighbours(String sql) {
    return (person, action) -> {
      try (ResultSet rows = bind(sql, person).executeQuery()) {
        while (rows.next()) {
          action.accept(rows.getInt(1));
        }
      }
    };
  }

  private static long digests(PreparedStatement query) throws SQLException {
    long sum = 0;
    try (ResultSet row = query.executeQuery()) {
      while (row.next()) {
        sum +=
            new Person(row.getLong(1), row.getString(2), row.getString(3), row.getLong(4)).digest();
      }
    }
    return sum;
  }

  private static long sum(PreparedStatement query) throws SQLException {
    long sum = 0;
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        sum += rows.getLong(1);
      }
    }
    return sum;
  }
}
