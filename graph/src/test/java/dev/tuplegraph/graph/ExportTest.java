package dev.tuplegraph.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.EnqueueOptions;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Types;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ExportTest extends RelationFixture {
  record Setting(String name, float ratio, List<Integer> sizes) {}

  /** A custom type whose stored form differs from its value. */
  private static final ColumnType<Locale> LOCALE =
      new ColumnType<>() {
        @Override
        public String name() {
          return "locale";
        }

        @Override
        public Class<Locale> javaType() {
          return Locale.class;
        }

        @Override
        public Locale normalise(Object value) {
          return (Locale) value;
        }

        @Override
        public Object toStored(Locale value) {
          return value.toLanguageTag();
        }

        @Override
        public Locale fromStored(Object stored) {
          return Locale.forLanguageTag((String) stored);
        }
      };

  private static final Map<ColumnType<?>, Object> AWKWARD =
      Map.ofEntries(
          Map.entry(Types.DOUBLE, Double.NEGATIVE_INFINITY),
          Map.entry(Types.FLOAT, 0.1f),
          Map.entry(Types.ULONG, BigInteger.TWO.pow(63)),
          Map.entry(Types.decimal(30, 2), new BigDecimal("1234567890123456789012.50")),
          Map.entry(Types.DATE, LocalDate.of(-5, 1, 1)),
          Map.entry(Types.TIME, LocalTime.NOON),
          Map.entry(Types.DATETIME, Instant.ofEpochSecond(-1, 1)),
          Map.entry(Types.UUID, new UUID(1, 2)),
          Map.entry(Types.BYTES, new byte[] {0, -1}),
          Map.entry(Types.TEXT, "line\nbreak\0 é"),
          Map.entry(Types.JSON, Map.of("$bytes", List.of(1, 1.0, 1e300, new BigDecimal("1.10")))),
          Map.entry(Types.array(Types.DATE), List.of(LocalDate.EPOCH)),
          Map.entry(LOCALE, Locale.UK));

  @BeforeEach
  void fillEverything() {
    openFilled(
        tables()
            .table(
                "all",
                t -> {
                  t.generatedId();
                  AWKWARD.keySet().forEach(type -> t.column(type.name(), type));
                })
            .table("doc", t -> t.generatedId().timestamps().softDelete())
            .table("memo", t -> t.subtypeOf("doc").column("text", Types.STRING).uniqueKey("text"))
            .relation(
                "cites",
                r ->
                    r.role("by", "memo")
                        .role("of", o -> o.playedBy("temp", "cites").many())
                        .column("page", Types.INT)
                        .index("page")));
    Map<String, Object> values = new HashMap<>();
    AWKWARD.forEach((type, value) -> values.put(type.name(), value));
    db.table("all").insert(Row.from(values));
    db.table("memo").insertMany(List.of(Row.of("text", "x"), Row.of("text", "y")));
    Link first =
        db.relation("cites")
            .link(
                Map.of("by", NodeRef.of("memo", 1), "of", List.of(temp(2), temp(1))),
                Row.of("page", 3));
    db.relation("cites").link(Map.of("by", NodeRef.of("memo", 1), "of", first.ref()));
    db.table("memo").delete(1);
    db.table("memo").forceDelete(2);
    db.kv()
        .set(
            Key.of("s", 1.5, new byte[] {1}, true),
            new Setting("n", 0.1f, List.of(1)),
            Duration.ofDays(1));
    db.kv().set(Key.of("map"), Map.of("a", List.of(1, "two")));
    db.kv().set(Key.of("raw"), new byte[] {1, 2});
    db.kv().set(Key.of("null"), null);
    db.kv().atomic().sum(Key.of("count"), -1L >>> 1).commit();
    db.kv()
        .queue("mail")
        .enqueue("hello", EnqueueOptions.defaults().withKeysIfUndelivered(List.of(Key.of("dead"))));
    clock.advance(Duration.ofMinutes(1));
  }

  private static String export(TupleGraph from) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    from.export(out);
    return out.toString(StandardCharsets.UTF_8);
  }

  private void restore(String export, ColumnType<?>... customTypes) {
    db.restore(new ByteArrayInputStream(export.getBytes(StandardCharsets.UTF_8)), customTypes);
  }

  private String moveToEmptyStore() {
    String export = export(db);
    db.close();
    db = TupleGraph.open(dir.resolve("copy"), options);
    return export;
  }

  @Test
  void aRestoredStoreHoldsTheSameBytesAndGoesOnWhereTheOtherWas() {
    List<String> contents = contents();
    String export = moveToEmptyStore();

    restore(export, LOCALE);

    assertThat(contents()).isEqualTo(contents);
    assertThat(export(db))
        .isEqualTo(export)
        .contains("{\"key\":[\"map\"],\"value\":{\"a\":[1,\"two\"]}}");
    assertThat(db.table("memo").insert(NONE).getLong("id")).isEqualTo(3);
    assertThat(db.kv().queue("mail").depth()).isOne();
    assertThat(db.kv().queue("mail").pull(String.class, Duration.ofSeconds(1))).isPresent();
    refused(() -> db.kv().set(Key.of("a", 1), 1), "belongs to the schema");
    clock.advance(Duration.ofDays(1));
    store().sweeper().sweep();
    assertThat(contents())
        .noneMatch(line -> line.startsWith("[\"s\"") || line.startsWith("[\"EDGES"));
  }

  @Test
  void anExportNeedsNoCustomTypeButARestoreDoes() {
    String export = moveToEmptyStore();
    try (TupleGraph without = TupleGraph.open(dir.resolve("db"), options)) {
      assertThat(export(without)).isEqualTo(export);
    }

    refused(() -> restore(export), "custom type 'locale'");
  }

  @Test
  void aDamagedExportIsRefusedByLineAndNothingIsStored() {
    String export = moveToEmptyStore();

    refused(
        () -> restore(export.substring(0, export.lastIndexOf("{\"end\"")), LOCALE), "cut short");
    refused(
        () -> restore(export.replaceFirst("\\{\"table\":\"a\".*\n", ""), LOCALE),
        "was written with");
    refused(
        () -> restore(export.replace("\"page\":3", "\"page\":\"three\""), LOCALE),
        "because of line");
    refused(() -> restore(export.replace("[\"temp\",2]", "[\"temp\",9]"), LOCALE), "temp(9)");
    refused(
        () -> restore(export.replace("[\"raw\"]", "[\"memo_by_text\"]"), LOCALE),
        "belongs to the schema");
    refused(() -> restore("id,name\n"), "line 1");
    restore(export, LOCALE);
    refused(() -> restore(export, LOCALE), "not empty");
  }

  @Test
  void anExportWhoseSchemaHasImpossibleIdsIsRefused() {
    String export = moveToEmptyStore();

    Map.of(
            "column id 1 twice", export.replace("\"id\":2}", "\"id\":1}"),
            "column id 900, which", export.replace("\"id\":2}", "\"id\":900}"),
            "type id 1 twice", export.replace("\"id\":2,\"storedName", "\"id\":1,\"storedName"),
            "the most is", export.replaceFirst("(lastTypeId\":)\\d+", "$12000000000"))
        .forEach(
            (cause, edited) ->
                assertThatThrownBy(() -> restore(edited, LOCALE))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(cause));
    restore(export, LOCALE);
  }

  @Test
  void aStoreThatHasUsedUpItsIdsRefusesToGiveOutAnother() {
    String last = "$1" + (1 << 24);
    restore(
        moveToEmptyStore()
            .replaceFirst("(lastTypeId\":)\\d+", last)
            .replaceFirst("(\"storedName\":\"a\",\"lastColumnId\":)\\d+", last),
        LOCALE);
    Migration table = Migration.of("1", up -> up.createTable("more", t -> t.generatedId()));
    Migration column = Migration.of("1", up -> up.addColumn("a", "more", Types.INT));

    refused(() -> db.migrator().up(List.of(table)), "type ids", "the most is");
    refused(() -> db.migrator().up(List.of(column)), "column ids", "the most is");
  }

  @Test
  void aBackupRestoresToTheSameExport() {
    db.backup(dir.resolve("backup"));
    Kv.restore(dir.resolve("backup"), dir.resolve("copy"));

    assertThat(moveToEmptyStore()).isEqualTo(export(db));
  }
}
