package dev.tuplegraph.graph.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.core.testing.Seeds;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.util.Environment;

/** Kills a busy process, cuts the power, and checks that the store kept its promises. */
class CrashTest {
  private static final int KILLS = Integer.getInteger("kills", Seeds.SOAK ? 500 : 4);
  private static final int KILLS_PER_STORE = Seeds.SOAK ? 5 : 2;

  @TempDir static Path libraries;
  private static Optional<Path> syncReporter;

  @TempDir Path scratch;

  /** Otherwise each child would unpack the native library anew. */
  @BeforeAll
  static void prepareLibraries() throws IOException {
    String name = Environment.getJniLibraryFileName("rocksdb");
    try (InputStream in = Environment.class.getResourceAsStream("/" + name)) {
      Files.copy(in, libraries.resolve(name));
    }
    syncReporter = Disk.buildReporter(libraries);
  }

  private Killer killer(long seed) {
    ChildJvm jvm =
        new ChildJvm(scratch, Writer.class)
            .options("-Djava.library.path=" + libraries)
            .options("-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote");
    syncReporter.ifPresent(library -> jvm.environment("LD_PRELOAD", library.toString()));
    return new Killer(jvm, scratch, seed);
  }

  @Test
  void everyAcknowledgedCommitSurvivesWholeAndNothingRepeats() {
    Seeds.run(
        seed -> {
          Killer killer = killer(seed);
          Random random = new Random(seed);
          for (int kill = 0; kill < KILLS; kill++) {
            if (kill % KILLS_PER_STORE == 0) {
              boolean buffered = kill / KILLS_PER_STORE % 3 == 1;
              killer.newStore(buffered ? Durability.BUFFERED : Durability.SYNCED);
            }
            killer.kill(1 + random.nextInt(120), kill % 2 == 1, Planted.NONE);
            killer.audit(syncReporter.isPresent() && kill % 3 == 0);
            if (Seeds.SOAK && (kill + 1) % 50 == 0) {
              System.out.println("seed " + seed + ": " + killer.tally());
            }
          }
          assertThat(killer.tally()).containsKey("committed");
        });
  }

  @Test
  void findsHalfACommit() {
    Killer killer = killer(1).newStore(Durability.SYNCED).kill(5, false, Planted.HALF_COMMITS);
    assertThatThrownBy(() -> killer.audit(false)).hasMessageContaining("part of a commit");
  }

  @Test
  void findsAVersionstampThatRepeats() {
    Killer killer = killer(1).newStore(Durability.SYNCED).kill(20, false, Planted.LOST_CEILING);
    assertThatThrownBy(() -> killer.kill(1, false, Planted.NONE))
        .hasMessageContaining("repeats or goes back");
  }

  @Test
  void findsACommitThatReturnedBeforeItsSync() {
    assumeTrue(syncReporter.isPresent(), "needs Linux and a C compiler");
    Killer killer = killer(1).newStore(Durability.SYNCED);
    // A flush just before the kill, or a lenient cut, can save the commits of one round.
    assertThatThrownBy(
            () -> {
              for (int round = 0; round < 20; round++) {
                killer.kill(5, false, Planted.NO_SYNC).audit(true);
              }
            })
        .hasMessageContaining("are lost");
  }
}
