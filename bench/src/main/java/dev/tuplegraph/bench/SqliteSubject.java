package dev.tuplegraph.bench;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;

/**
 * SQLite in WAL mode, memory-mapped, with foreign keys on. It keeps other processes out, which
 * spares each transaction the system calls of file locking: nearly half the time of a read by key.
 */
final class SqliteSubject extends SqlSubject {
  SqliteSubject(Setup setup) {
    super(setup, /* uuidAsBlob= */ true);
  }

  @Override
  public Set<Workload> workloads() {
    Set<Workload> all = Workload.ofDatabase();
    all.addAll(Workload.everyday());
    return all;
  }

  @Override
  Connection connect(Path folder, Setting setting) throws SQLException {
    // By default the driver runs a second query after each insert, for keys that nobody asked for.
    Connection connection =
        DriverManager.getConnection(
            "jdbc:sqlite:"
                + folder.resolve("db").toUri()
                + "?vfs=unix-excl&jdbc.get_generated_keys=false");
    execute(
        connection,
        "pragma busy_timeout = 600000",
        "pragma journal_mode = wal",
        "pragma synchronous = " + (setting == Setting.BUFFERED ? "normal" : "full"),
        "pragma foreign_keys = on",
        "pragma temp_store = memory",
        "pragma mmap_size = " + setup.memoryBytes(),
        "pragma cache_size = -" + setup.memoryBytes() / 1024);
    return connection;
  }

  /** An integer key is the row id. Any other would need a second tree if the table had row ids. */
  @Override
  String keyedTableOptions() {
    return setup.keys() == Keys.INTEGER ? "" : "without rowid";
  }

  @Override
  String createEdges() {
    return """
        create table knows (id integer primary key,
          src %1$s not null references person, dst %1$s not null references person, since integer)"""
        .formatted(keys.columnType());
  }

  @Override
  List<String> finishLoading() {
    return List.of("pragma optimize = 0x10002");
  }
}
