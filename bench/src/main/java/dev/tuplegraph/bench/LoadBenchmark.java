package dev.tuplegraph.bench;

import dev.tuplegraph.core.internal.files.Folders;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Measures how the bulk loader scales: a million edges, then ten million. The edges are drawn as
 * they are loaded, so the heap that the JVM was given is all the loader's.
 */
public final class LoadBenchmark {
  private static final int PEOPLE = 100_000;
  private static final Schema SCHEMA =
      Schema.builder()
          .table("person", Person.ByInteger.class)
          .edge("knows", "person", "person")
          .build();

  private LoadBenchmark() {}

  public static void main(String[] args) throws IOException {
    // The first load compiles the code, which would otherwise flatter the ratio.
    seconds(PEOPLE);
    double small = seconds(PEOPLE);
    double large = seconds(10 * PEOPLE);
    System.out.printf(
        Locale.ROOT,
        "heap %d MiB: 1,000,000 edges in %.1f s, 10,000,000 in %.1f s, ratio %.1f%n",
        Runtime.getRuntime().maxMemory() >> 20,
        small,
        large,
        large / small);
  }

  private static double seconds(int people) throws IOException {
    Path folder = Files.createTempDirectory("tuplegraph-load");
    try (TupleGraph db = TupleGraph.open(folder, SCHEMA)) {
      long start = System.nanoTime();
      db.load(LoadOptions.defaults(), loader -> fill(loader, people));
      double seconds = (System.nanoTime() - start) / 1e9;
      if (db.relation("knows").get(10L * people).isEmpty()) {
        throw new IllegalStateException("The last edge was not stored");
      }
      return seconds;
    } finally {
      Folders.delete(folder);
    }
  }

  private static void fill(Loader loader, int people) {
    for (int id = 0; id < people; id++) {
      loader.row(id, "person", TupleGraphSubject.row(Dataset.person(id, people, Keys.INTEGER)));
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 10 * people; i++) {
      NodeRef from = TupleGraphSubject.ref(Keys.INTEGER, Dataset.skewed(random, people));
      NodeRef to = TupleGraphSubject.ref(Keys.INTEGER, Dataset.skewed(random, people));
      loader.link(i, "knows", Map.of("from", from, "to", to), Row.of());
    }
  }
}
