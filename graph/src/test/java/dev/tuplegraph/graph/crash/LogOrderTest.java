package dev.tuplegraph.graph.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.rocks.RocksStorage;
import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.core.testing.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each log is synced to its end before the next is written. Otherwise a power cut could leave a
 * commit without the earlier ones that it builds on.
 */
class LogOrderTest {
  @TempDir Path scratch;

  @Test
  void aLogIsSyncedBeforeTheNextBegins() {
    Seeds.run(seed -> assertThat(logsLeftUnsynced(seed, false)).isZero());
  }

  @Test
  void findsALogThatRocksDbEndedByItself() {
    assertThat(logsLeftUnsynced(1, true)).isPositive();
  }

  private int logsLeftUnsynced(long seed, boolean planted) {
    Optional<Path> reporter = Preloads.build(Disk.class, "/crash/report_syncs.c", scratch);
    assumeTrue(reporter.isPresent(), "needs Linux and a C compiler");
    String output =
        new ChildJvm(scratch, Child.class)
            .environment("LD_PRELOAD", reporter.get().toString())
            .run(scratch.resolve("store"), seed, planted);
    // By inode. A flush syncs the ended log once more, longer by an empty write, which is too late.
    Map<String, Set<String>> synced = new HashMap<>();
    String[] last = null;
    int ended = 0;
    int unsynced = 0;
    for (String line : output.lines().toList()) {
      String[] words = line.split(" ");
      if (words[0].equals("synced")) {
        synced.computeIfAbsent(words[1], inode -> new HashSet<>()).add(words[2]);
      } else if (words[0].equals("log")) {
        if (last != null && !last[1].equals(words[1])) {
          ended++;
          unsynced += synced.getOrDefault(last[1], Set.of()).contains(last[2]) ? 0 : 1;
          synced.remove(last[1]);
        }
        last = words;
      }
    }
    assertThat(ended).as("logs ended").isGreaterThan(5);
    return unsynced;
  }

  /** Writes tiny, middling and huge batches, and prints the newest log's inode and length. */
  static final class Child {
    public static void main(String[] arguments) throws IOException {
      Path folder = Path.of(arguments[0]);
      Random random = new Random(Long.parseLong(arguments[1]));
      try (RocksStorage storage = RocksStorage.open(folder, Writer.OPTIONS)) {
        for (int i = 0; i < 300; i++) {
          byte[] value = new byte[i % 100 == 99 ? 1_500_000 : i < 150 ? 1 : random.nextInt(30_000)];
          storage.write(
              List.of(),
              random
                  .ints(value.length == 1 ? 500 : 1)
                  .mapToObj(key -> new Change(Key.of(key).encode(), value))
                  .toList());
          String newest =
              Stream.of(folder.toFile().list())
                  .filter(name -> name.endsWith(".log"))
                  .max(Comparator.naturalOrder())
                  .orElseThrow();
          Path log = folder.resolve(newest);
          System.out.print(
              "log " + Files.getAttribute(log, "unix:ino") + " " + Files.size(log) + "\n");
          if (Boolean.parseBoolean(arguments[2]) && i % 50 == 0) {
            storage.flush();
          } else if (i % 50 == 25) {
            storage.compact();
          }
        }
      }
    }
  }
}
