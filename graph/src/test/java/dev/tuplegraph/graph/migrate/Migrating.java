package dev.tuplegraph.graph.migrate;

import java.util.ArrayList;
import dev.tuplegraph.schema.internal.migrate.BatchSizes;
import java.io.BufferedReader;
import dev.tuplegraph.core.Durability;
import java.io.IOException;
import java.util.Iterator;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.KeyWriter;
import java.util.List;
import dev.tuplegraph.schema.Migrator;
import java.nio.file.Path;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.schema.internal.migrate.StoreMigrator;
import dev.tuplegraph.core.StoreOptions;
import java.util.stream.Stream;
import dev.tuplegraph.graph.TupleGraph;
import java.io.UncheckedIOException;
import static org.assertj.core.api.Assertions.assertThat;

/** What the tests of migrations share. */
final class Migrating {
  static final StoreOptions OPTIONS = StoreOptions.defaults().withDurability(Durability.BUFFERED).withMemoryBudget(16 << 20);

  private Migrating() {}

  /** A migrator that treats any table as too large for one commit. */
  static Migrator inBatches(TupleGraph db, int rows) {
    return ((StoreMigrator) db.migrator()).withBatchSizes(new BatchSizes(0, rows));
  }

  static long countKeys(TupleGraph db, Object... prefix) {
    return ScopedKv.scopeOf(db.kv()).read(txn -> {
      long count = 0;
      for (Iterator<KeyValue> keys = txn.iterate(KeyRange.prefix(KeyWriter.encode(prefix)), false); keys.hasNext(); keys.next()) {
        count++;
      }
      return count;
    });
  }

  /** Starts {@code main} on a 256 MiB heap. RocksDB's library is unpacked into {@code temp}. */
  static Process child(Path temp, Class<?> main, Object... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx256m", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError", "-Djava.io.tmpdir=" + temp,
        "-cp", System.getProperty("java.class.path"), main.getName()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  /** Reads a child's output up to {@code line}, then kills it. Fails if it ends before. */
  static String killAfter(Process child, String line) throws IOException, InterruptedException {
    StringBuilder before = new StringBuilder();
    try (BufferedReader output = child.inputReader()) {
      for (String next = output.readLine(); !line.equals(next); next = output.readLine()) {
        assertThat(next).as("the child ended with:%n%s", before).isNotNull();
        before.append(next).append('\n');
      }
    } finally {
      child.destroyForcibly().waitFor();
    }
    return before.toString();
  }

  /** Keeps a child's thread where it is until the kill. */
  static void awaitKill() {
    try {
      // The parent holds our input open, so this also ends a child whose parent has died.
      System.in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().halt(1);
  }
}
