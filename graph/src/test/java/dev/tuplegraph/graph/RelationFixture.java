package dev.tuplegraph.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.KeyText;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.core.testing.FakeClock;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.SchemaBuilder;
import dev.tuplegraph.schema.TableBuilder;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A store on disk with a clock of its own and no sweeper, which must pass the check at the end. */
abstract class RelationFixture {
  static final Row NONE = Row.of();

  @TempDir Path dir;
  final FakeClock clock = new FakeClock();
  StoreOptions options =
      StoreOptions.defaults().withDurability(Durability.BUFFERED).withClock(clock);
  TupleGraph db;

  /**
   * A schema with the tables {@code a} and {@code b}, and {@code temp}, whose rows live an hour.
   */
  static SchemaBuilder tables() {
    return Schema.builder()
        .table("a", RelationFixture::keyed)
        .table("b", RelationFixture::keyed)
        .table("temp", t -> keyed(t).expireAfter(Duration.ofHours(1)));
  }

  static TableBuilder keyed(TableBuilder table) {
    return table.column("id", Types.LONG).column("name", Types.STRING).primaryKey("id");
  }

  static NodeRef a(long id) {
    return NodeRef.of("a", id);
  }

  static NodeRef b(long id) {
    return NodeRef.of("b", id);
  }

  static NodeRef temp(long id) {
    return NodeRef.of("temp", id);
  }

  static Map<String, Object> ends(Object from, Object to) {
    return Map.of("from", from, "to", to);
  }

  void open(SchemaBuilder schema) {
    db = TupleGraph.open(dir.resolve("db"), schema.build(), options);
    store().sweeper().pause();
  }

  /** Opens the store and gives {@code a}, {@code b} and {@code temp} the rows 1 to 5. */
  void openFilled(SchemaBuilder schema) {
    open(schema);
    List.of("a", "b", "temp").forEach(table -> fill(table, 1, 5));
  }

  void fill(String table, int first, int last) {
    db.table(table)
        .insertMany(
            IntStream.rangeClosed(first, last)
                .mapToObj(id -> Row.of("id", id, "name", table + id))
                .toList());
  }

  Store store() {
    return ScopedKv.scopeOf(db.kv()).store();
  }

  long keysRead(Runnable work) {
    Images.of(store()).stop();
    LongAdder counter = store().engine().counters().keysRead();
    long before = counter.sum();
    work.run();
    return counter.sum() - before;
  }

  /** Asserts that {@code call} is refused with all these words, and stores nothing. */
  void refused(Runnable call, String... words) {
    List<String> before = contents();
    assertThatThrownBy(call::run)
        .isInstanceOf(TupleGraphException.class)
        .hasMessageContainingAll(words);
    assertThat(contents()).isEqualTo(before);
  }

  /** Every tuple key and its value, without versionstamps. */
  List<String> contents() {
    List<String> lines = new ArrayList<>();
    store()
        .read(
            txn -> {
              txn.iterate(KeyRange.TUPLES, false)
                  .forEachRemaining(
                      e ->
                          lines.add(
                              KeyText.of(e.key())
                                  + HexFormat.of().formatHex(Values.payload(e.value()))));
              return true;
            });
    return lines;
  }

  @AfterEach
  void passesTheCheck() {
    try (TupleGraph open = db) {
      if (open != null) {
        assertThat(open.check().problems()).isEmpty();
      }
    }
  }
}
