package dev.tuplegraph.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.store.Engines;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.testing.SharedEngineClient;
import dev.tuplegraph.schema.internal.Database;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On an engine that caches nothing, as on a cluster, calls on many rows read in batches. */
class RoundTripsTest {
  private final AtomicInteger reads = new AtomicInteger();

  private static final Schema SCHEMA =
      Schema.builder()
          .table("session", t -> t.generatedId().expiring())
          .table(
              "cart",
              t ->
                  t.generatedId()
                      .column("code", Types.LONG)
                      .uniqueKey("code")
                      .column("sessionId", Types.LONG)
                      .foreignKey(
                          k -> k.on("sessionId").references("session").onDelete(OnDelete.CASCADE)))
          .build();

  private <T> T counting(Class<T> type, T target) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (Set.of("get", "getMany", "scan", "scanMany").contains(method.getName())) {
            reads.incrementAndGet();
          }
          Object result = method.invoke(target, arguments);
          return result instanceof EngineTransaction txn
              ? counting(EngineTransaction.class, txn)
              : result;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Test
  void insertingAndListingManyRowsTakeAFewReads() {
    StoreOptions options = StoreOptions.defaults();
    try (Engine engine = Engines.inMemory(options);
        Database db =
            Database.open(
                Store.open(counting(Engine.class, new SharedEngineClient(engine)), options),
                SCHEMA)) {
      db.store().sweeper().pause();
      Tables tables = db.tables(db.store());
      tables.table("session").insertMany(Collections.nCopies(500, Row.of()));
      List<Row> carts =
          IntStream.rangeClosed(1, 500).mapToObj(i -> Row.of("code", i, "sessionId", i)).toList();
      reads.set(0);
      tables.table("cart").insertMany(carts);
      assertThat(reads.getAndSet(0)).isBetween(3, 12);
      assertThat(tables.table("cart").query().toList()).hasSize(500);
      assertThat(reads.get()).isBetween(2, 20);
    }
  }
}
