package dev.tuplegraph.graph.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.damage.ImageFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.util.Environment;

/** Kills a busy process, cuts the power, and checks that the store kept its promises. */
class CrashTest {
  private static final int STORES_AT_ONCE = Integer.getInteger("parallel", 2);
  private static final int KILLS_PER_STORE = Seeds.SOAK ? 5 : 2;
  private static final int STORES =
      Integer.getInteger("kills", Seeds.SOAK ? 2000 : 4) / KILLS_PER_STORE;

  @TempDir static Path libraries;
  private static Optional<Path> syncReporter;

  @TempDir Path scratch;
  private final Map<String, Integer> tally = new ConcurrentSkipListMap<>();

  /** Otherwise each child would unpack the native library anew. */
  @BeforeAll
  static void prepareLibraries() throws IOException {
    String name = Environment.getJniLibraryFileName("rocksdb");
    try (InputStream in = Environment.class.getResourceAsStream("/" + name)) {
      Files.copy(in, libraries.resolve(name));
    }
    syncReporter = Preloads.build(Disk.class, "/crash/report_syncs.c", libraries);
  }

  private Killer killer(long seed, Durability durability) {
    ChildJvm jvm =
        new ChildJvm(scratch, Writer.class)
            .options("-Djava.library.path=" + libraries)
            .options("-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote");
    syncReporter.ifPresent(library -> jvm.environment("LD_PRELOAD", library.toString()));
    return new Killer(jvm, scratch.resolve("of-" + seed), seed, durability, tally);
  }

  @Test
  void everyAcknowledgedCommitSurvivesWholeAndNothingRepeats() {
    Seeds.run(
        seed -> {
          AtomicInteger stores = new AtomicInteger();
          Stream.generate(
                  () ->
                      CompletableFuture.runAsync(
                          () -> killAll(seed, stores), work -> new Thread(work).start()))
              .limit(STORES_AT_ONCE)
              .toList()
              .stream()
              .reduce(CompletableFuture::allOf)
              .orElseThrow()
              .join();
          assertThat(tally)
              .containsEntry("kills", STORES * KILLS_PER_STORE)
              .containsKey("committed");
        });
  }

  /** Takes the next store until none is left. A failure ends the other threads too. */
  private void killAll(long seed, AtomicInteger stores) {
    try {
      for (int store = stores.getAndIncrement(); store < STORES; store = stores.getAndIncrement()) {
        killOne(seed + store, store % 3 == 1 ? Durability.BUFFERED : Durability.SYNCED);
        if (Seeds.SOAK) {
          System.out.println("seed " + seed + ": " + tally);
        }
      }
    } finally {
      stores.set(STORES);
    }
  }

  private void killOne(long seed, Durability durability) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    try (Killer killer = killer(random.nextLong(), durability)) {
      for (int kill = 0; kill < KILLS_PER_STORE; kill++) {
        Phase phase = Phase.values()[random.nextInt(Phase.values().length)];
        killer.kill(1 + random.nextInt(40), kill % 2 == 0 ? phase : null, Planted.NONE);
        killer.audit(syncReporter.isPresent() && random.nextBoolean());
      }
    }
  }

  @Test
  void anImageSurvivesClosingAndIsStaleAfterTheNextCommit() {
    Seeds.run(
        seed -> {
          Killer killer = killer(seed, Durability.SYNCED);
          killer.kill(10, Phase.CLOSED, Planted.NONE).audit(false).audit(syncReporter.isPresent());
          assertThat(tally.get("stored images used")).isPositive();
          killer.kill(1, Phase.IMAGE, Planted.NONE).audit(false);
          killer.kill(5, Phase.MANIFEST, Planted.NONE).audit(syncReporter.isPresent());
        });
  }

  @Test
  void findsAStaleImageThatPassesForCurrent() throws IOException {
    Killer killer = killer(1, Durability.SYNCED).kill(5, Phase.CLOSED, Planted.NONE);
    ImageFiles old = new ImageFiles(scratch.resolve("old"));
    killer.images().copyTo(old);
    killer.kill(5, Phase.CLOSED, Planted.NONE);
    old.passOffAs(killer.images());
    assertThatThrownBy(() -> killer.audit(false))
        .hasMessageContainingAll("the stored image", "differs from its keys");
  }

  @Test
  void findsHalfACommit() {
    Killer killer = killer(1, Durability.SYNCED).kill(5, Planted.HALF_COMMITS);
    assertThatThrownBy(() -> killer.audit(false)).hasMessageContaining("part of a commit");
  }

  @Test
  void findsAVersionstampThatRepeats() {
    Killer killer = killer(1, Durability.SYNCED).kill(20, Planted.LOST_CEILING);
    assertThatThrownBy(() -> killer.kill(1, Planted.NONE))
        .hasMessageContaining("repeats or goes back");
  }

  @Test
  void findsACommitThatReturnedBeforeItsSync() {
    assumeTrue(syncReporter.isPresent(), "needs Linux and a C compiler");
    Killer killer = killer(1, Durability.SYNCED);
    // A flush just before the kill, or a lenient cut, can save the commits of one round.
    assertThatThrownBy(
            () -> {
              for (int round = 0; round < 20; round++) {
                killer.kill(5, Planted.NO_SYNC).audit(true);
              }
            })
        .hasMessageContaining("are lost");
  }
}
