package dev.tuplegraph.bench;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The systems in the comparison. The peers other than SQLite are built only with -Ppeers. */
final class Systems {
  static final String OURS = "tuplegraph";

  /** tuplegraph again, asked in its query language. */
  static final String TEXT = "text";

  static final String ARCADEDB = "arcadedb";
  static final List<String> PEERS =
      List.of("sqlite", "h2", "neo4j", "xodus", "kuzu", ARCADEDB, "fdb-tuple");

  /** Not products that a user could pick, but bounds on what is possible. */
  static final List<String> LIMITS = List.of("rocksdb", "heap");

  /** An earlier build of tuplegraph, whose jar stands first on the class path of its trial. */
  static final String RELEASE = "release";

  private Systems() {}

  static List<String> all() {
    return Stream.of(List.of(OURS, TEXT), PEERS, LIMITS).flatMap(List::stream).toList();
  }

  /** Returns the system, unless it is not on the class path. */
  static Optional<Subject> find(String name, Setup setup) {
    return switch (name) {
      case OURS, RELEASE -> Optional.of(TupleGraphSubject.of(setup));
      case TEXT -> Optional.of(new TextSubject(setup));
      case "sqlite" -> Optional.of(new SqliteSubject(setup));
      case "rocksdb" -> Optional.of(new RocksSubject(setup));
      case "heap" -> Optional.of(new HeapSubject());
      case "h2" -> optional("H2Subject", setup);
      case "neo4j" -> optional("Neo4jSubject", setup);
      case "xodus" -> optional("XodusSubject", setup);
      case "kuzu" -> optional("KuzuSubject", setup);
      case ARCADEDB -> optional("ArcadeSubject", setup);
      case "fdb-tuple" -> optional("FdbTupleSubject", setup);
      default -> throw new IllegalArgumentException("Unknown system " + name + "; use " + all());
    };
  }

  private static Optional<Subject> optional(String className, Setup setup) {
    try {
      Class<?> type = Class.forName(Systems.class.getPackageName() + "." + className);
      return Optional.of(
          type.asSubclass(Subject.class).getDeclaredConstructor(Setup.class).newInstance(setup));
    } catch (ReflectiveOperationException | NoClassDefFoundError absent) {
      return Optional.empty();
    }
  }
}
