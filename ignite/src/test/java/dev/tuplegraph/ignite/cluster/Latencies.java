package dev.tuplegraph.ignite.cluster;

import static dev.tuplegraph.schema.Conditions.eq;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.testing.Threads;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Table;
import dev.tuplegraph.schema.Types;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;

/** Prints the table of docs/cluster.md. It times the same calls on a folder and on three nodes. */
final class Latencies {
  private static final int PEOPLE = 10_000;
  private static final int EDGES_EACH = 10;
  private static final int THREADS = 16;
  private static final Duration WARM_UP = Duration.ofSeconds(4);
  private static final Duration MEASURED = Duration.ofSeconds(4);
  private static final Schema SCHEMA =
      Schema.builder()
          .table(
              "person",
              t ->
                  t.generatedId()
                      .column("email", Types.STRING)
                      .column("city", Types.LONG)
                      .uniqueKey("email")
                      .index("city"))
          .edge("knows", "person", "person")
          .build();

  private Latencies() {}

  /** Takes an empty folder. */
  public static void main(String[] args) {
    Map<String, String> embedded = measure(args[0]);
    Map<String, String> cluster = measure(TestCluster.get().location("latencies"));
    System.out.println("| Call | Embedded | Three nodes |\n|---|--:|--:|");
    embedded.forEach(
        (call, time) -> System.out.printf("| %s | %s | %s |%n", call, time, cluster.get(call)));
  }

  private static Map<String, String> measure(String location) {
    Map<String, String> results = new LinkedHashMap<>();
    try (TupleGraph db = TupleGraph.open(location, SCHEMA)) {
      db.load(LoadOptions.defaults().withSplitting(true), Latencies::people);
      Table<Row> people = db.table("person");
      AtomicLong fresh = new AtomicLong();
      Runnable insert = () -> people.insert(Row.of("email", "new" + fresh.incrementAndGet()));
      Map<String, IntConsumer> calls = new LinkedHashMap<>();
      calls.put("`kv.set`", id -> db.kv().set(Key.of("k", id), id));
      calls.put("`kv.get`", id -> db.kv().get(Key.of("k", id), Integer.class));
      calls.put("Row by primary key", id -> people.get(id).orElseThrow());
      calls.put("10 rows by index", id -> people.where(eq("city", id / 10)).toList());
      calls.put("Distinct nodes at 2 hops", id -> twoHops(db, id).distinct().count());
      calls.put("Distinct nodes at 3 hops", id -> twoHops(db, id).out("knows").distinct().count());
      calls.put("Insert with a unique key", id -> insert.run());
      calls.put("Link", id -> db.relation("knows").link(people.ref(id), people.ref(1)));
      calls.forEach((name, call) -> results.put(name, percentiles(call)));
      results.put("Inserts from " + THREADS + " threads", rate(insert));
    }
    return results;
  }

  private static Traversal twoHops(TupleGraph db, int id) {
    return db.traverse(NodeRef.of("person", id)).out("knows").out("knows");
  }

  private static void people(Loader loader) {
    Random random = new Random(1);
    for (int id = 1; id <= PEOPLE; id++) {
      loader.row(id, "person", Row.of("id", id, "email", "p" + id, "city", id / 10));
      for (int i = 0; i < EDGES_EACH; i++) {
        NodeRef friend = NodeRef.of("person", 1 + random.nextInt(PEOPLE));
        loader.link(id, "knows", Map.of("from", NodeRef.of("person", id), "to", friend), Row.of());
      }
    }
  }

  private static String percentiles(IntConsumer call) {
    time(call, WARM_UP);
    long[] nanos = time(call, MEASURED);
    Arrays.sort(nanos);
    return "%.3f / %.3f ms"
        .formatted(nanos[nanos.length / 2] / 1e6, nanos[(int) (nanos.length * 0.99)] / 1e6);
  }

  private static String rate(Runnable call) {
    LongAdder calls = new LongAdder();
    long start = System.nanoTime();
    Threads.race(THREADS, thread -> calls.add(time(id -> call.run(), MEASURED).length));
    return "%.0f a second".formatted(calls.sum() * 1e9 / (System.nanoTime() - start));
  }

  private static long[] time(IntConsumer call, Duration period) {
    LongStream.Builder nanos = LongStream.builder();
    for (long end = System.nanoTime() + period.toNanos(); System.nanoTime() - end < 0; ) {
      int id = 1 + ThreadLocalRandom.current().nextInt(PEOPLE);
      long start = System.nanoTime();
      call.accept(id);
      nanos.add(System.nanoTime() - start);
    }
    return nanos.build().toArray();
  }
}
