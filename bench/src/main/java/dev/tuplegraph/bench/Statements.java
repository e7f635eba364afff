package dev.tuplegraph.bench;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;

/** A connection's prepared statements, and the ways to read their results. */
final class Statements {
  private final Connection connection;
  private final SqlKeys keys;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  /** What a row adds to an answer. */
  interface Term {
    long of(ResultSet row) throws SQLException;
  }

  Statements(Connection connection, SqlKeys keys) {
    this.connection = connection;
    this.keys = keys;
  }

  Object key(long number) {
    return keys.keys().key(number);
  }

  Object key(ResultSet row, int column) throws SQLException {
    return keys.read(row, column);
  }

  PreparedStatement bind(String sql, Object... arguments) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, keys.parameter(arguments[i]));
    }
    return statement;
  }

  long inTransaction(Callable<Long> work) throws Exception {
    connection.setAutoCommit(false);
    try {
      return work.call();
    } finally {
      connection.setAutoCommit(true);
    }
  }

  long sum(Term term, String sql, Object... arguments) throws SQLException {
    long sum = 0;
    try (ResultSet rows = bind(sql, arguments).executeQuery()) {
      while (rows.next()) {
        sum += term.of(rows);
      }
    }
    return sum;
  }

  /** The number in the only row, or 0 without one. */
  long number(String sql, Object... arguments) throws SQLException {
    return sum(row -> row.getLong(1), sql, arguments);
  }

  /** The sum of the digests of whole rows of {@code person}. */
  long people(String sql, Object... arguments) throws SQLException {
    return sum(row -> person(row).digest(), sql, arguments);
  }

  /** As {@link #people}, but their order counts. */
  long peopleInOrder(String sql, Object... arguments) throws SQLException {
    long digest = 0;
    try (ResultSet rows = bind(sql, arguments).executeQuery()) {
      while (rows.next()) {
        digest = Digests.then(digest, person(rows).digest());
      }
    }
    return digest;
  }

  /** The digest of rows of a text and an aggregate. */
  long groups(String sql, Object... arguments) throws SQLException {
    return sum(row -> Digests.group(row.getString(1), row.getLong(2)), sql, arguments);
  }

  /** The {@link Ranking} of rows of a rank and a key. */
  long ranking(String sql, Object... arguments) throws SQLException {
    Ranking ranking = new Ranking();
    try (ResultSet rows = bind(sql, arguments).executeQuery()) {
      while (rows.next()) {
        ranking.add(rows.getLong(1), key(rows, 2));
      }
    }
    return ranking.digest();
  }

  /** The query takes a key and gives keys. */
  Walks.Neighbours neighbours(String sql) {
    return (person, action) -> {
      try (ResultSet rows = bind(sql, key(person)).executeQuery()) {
        while (rows.next()) {
          action.accept(keys.keys().number(key(rows, 1)));
        }
      }
    };
  }

  /** Reads the first six columns. */
  Person person(ResultSet row) throws SQLException {
    return Person.of(
        key(row, 1),
        row.getString(2),
        row.getString(3),
        row.getLong(4),
        row.getString(5),
        row.getInt(6));
  }
}
