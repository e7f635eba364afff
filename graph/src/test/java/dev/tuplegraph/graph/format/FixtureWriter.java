package dev.tuplegraph.graph.format;

import dev.tuplegraph.core.EnqueueOptions;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.MessageQueue;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.U64;
import dev.tuplegraph.graph.Relation;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.migrate.BatchSizes;
import dev.tuplegraph.schema.internal.migrate.StoreMigrator;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/**
 * Makes the store that {@link FormatOneTest} reads. It is archived while open, so that it has a
 * table file, commits that are only in the log, a held message and a half-built index.
 *
 * <p>The archive stands for the stores that users have. Once a format is released it is never made
 * again; a new format gets an archive of its own.
 */
final class FixtureWriter {
  static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
  static final StoreOptions OPTIONS = StoreOptions.defaults().withClock(InstantSource.fixed(NOW));

  private static final Schema SCHEMA =
      Schema.fromJson(
          """
          {"tables": {
             "sample": {"columns": {"id": "int", "string": "string(9)", "char": "char(2)",
                 "text": "text", "long": "long", "uint": "uint", "ulong": "ulong", "float": "float",
                 "double": "double", "decimal": "decimal(6,2)", "boolean": "boolean", "uuid": "uuid",
                 "date": "date", "time": "time", "datetime": "datetime", "bytes": "bytes",
                 "enum": "enum(red,blue)", "range": "range(int)", "array": "array(string)",
                 "json": "json", "map": "map"},
               "primaryKey": ["id"],
               "indexes": [["array"], {"name": "all", "on": ["string", "char", "text", "long", "uint",
                 "ulong", "float", "double", "decimal", "boolean", "uuid", "date", "time", "datetime",
                 "bytes", "enum", "range"]}]},
             "person": {"columns": {"id": {"type": "long", "generated": "autoIncrement"},
                 "mail": "string", "old": "int", "gone": {"type": "datetime", "generated": "deletedAt"}},
               "primaryKey": ["id"], "uniqueKeys": [{"on": ["mail"], "caseInsensitive": true}]},
             "author": {"subtypeOf": "person", "columns": {"pen": "string"}},
             "session": {"columns": {"site": "string", "n": "int", "owner": "long"},
               "primaryKey": ["site", "n"], "expireAfter": "PT1H",
               "foreignKeys": [{"on": ["owner"], "references": "person", "onDelete": "cascade"}]}},
           "relations": {
             "knows": {"roles": {"a": ["person"], "b": ["person"]},
                       "symmetric": true, "uniqueByPlayers": true},
             "party": {"roles": {"about": ["knows"], "guest": {"players": ["person"], "atMost": "many"}},
                       "columns": {"cost": "int"}, "indexes": [["guest", "cost"]]}}}
          """);

  static final List<Migration> MIGRATIONS =
      List.of(
          Migration.of(
              "1-tidy",
              up ->
                  up.renameColumn("person", "mail", "email")
                      .dropColumn("person", "old")
                      .addColumn("person", "rank", Types.INT, c -> c.defaultValue(7))
                      .renameTable("session", "visit")),
          Migration.of("2-index", up -> up.addIndex("person", "rank")));

  private FixtureWriter() {}

  static void write(Path folder, Path archive) {
    try (TupleGraph db = TupleGraph.open(folder, SCHEMA, OPTIONS)) {
      rows(db);
      relations(db);
      db.migrator().up(MIGRATIONS.subList(0, 1));
    }
    try (TupleGraph db = TupleGraph.open(folder, OPTIONS)) {
      db.table("person").update(2, Row.of("rank", null));
      entries(db.kv());
      AtomicBoolean archived = new AtomicBoolean();
      ((StoreMigrator) db.migrator())
          .withBatchSizes(new BatchSizes(0, 4))
          .withProgress(
              progress -> {
                if (!archived.getAndSet(true)) {
                  Archives.pack(folder, archive);
                }
              })
          .up(MIGRATIONS);
    }
  }

  private static void rows(TupleGraph db) {
    db.table("sample")
        .insert(
            Row.of(
                "id",
                -1,
                "string",
                "é\0😀",
                "char",
                "GB",
                "text",
                "",
                "long",
                Long.MIN_VALUE,
                "uint",
                4294967295L,
                "ulong",
                new BigInteger("18446744073709551615"),
                "float",
                1.5,
                "double",
                -0.25,
                "decimal",
                "-12.30",
                "boolean",
                true,
                "uuid",
                new UUID(1, 2),
                "date",
                "1969-12-31",
                "time",
                "23:59:59.999999999",
                "datetime",
                "2500-01-01T00:00:00Z",
                "bytes",
                "AP8=",
                "enum",
                "blue",
                "range",
                "[1,5)",
                "array",
                List.of("x", "y", "x"),
                "json",
                Map.of("a", Arrays.asList(1, 2.5, null, "s")),
                "map",
                Map.of("k", "v")));
    db.table("sample").insert(Row.of("id", 2));
    Table<Row> people = db.table("person");
    db.table("author").insert(Row.of("mail", "Ada@example.org", "old", 1, "pen", "A.A.L."));
    for (int id = 2; id <= 11; id++) {
      people.insert(Row.of());
    }
    people.update(10, Row.of("mail", "gone@example.org"));
    people.delete(10);
    people.forceDelete(11);
    db.table("session").insert(Row.of("site", "web", "n", 1, "owner", 1));
  }

  private static void relations(TupleGraph db) {
    NodeRef knows = db.relation("knows").link(person(2), person(1)).ref();
    Relation parties = db.relation("party");
    parties.link(Map.of("about", knows, "guest", List.of(person(3), person(1))), Row.of("cost", 5));
    parties.link(
        Map.of(
            "about",
            knows,
            "guest",
            IntStream.rangeClosed(1, 9).mapToObj(FixtureWriter::person).toList()));
  }

  private static void entries(Kv kv) {
    kv.set(Key.of("kv", new byte[] {0, -1}), new byte[] {1, 2});
    kv.set(Key.of("kv", "map"), Map.of("a", List.of(1, "b")), Duration.ofMinutes(1));
    kv.set(Key.of("kv", BigInteger.TEN.pow(30).negate()), null);
    kv.set(Key.of("kv", 1.5, true), new U64(-1));
    MessageQueue mail = kv.queue("mail");
    mail.enqueue(
        "held",
        EnqueueOptions.defaults()
            .withBackoff(List.of(Duration.ofSeconds(1)))
            .withKeysIfUndelivered(List.of(Key.of("unsent"))));
    mail.pull(String.class, Duration.ofSeconds(30)).orElseThrow();
    mail.enqueue("later", EnqueueOptions.defaults().withDelay(Duration.ofDays(1)));
  }

  static NodeRef person(int id) {
    return NodeRef.of("person", id);
  }
}
