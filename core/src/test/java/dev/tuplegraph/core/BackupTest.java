package dev.tuplegraph.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.testing.KvFixture;
import dev.tuplegraph.core.testing.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  private static final StoreOptions QUICK =
      StoreOptions.defaults().withDurability(Durability.BUFFERED);
  private static final Key LAST = Key.of("last");
  private static final Key LOG = Key.of("log");

  @TempDir Path dir;

  @Test
  void aBackupUnderWritesRestoresToOneMoment() {
    AtomicBoolean stop = new AtomicBoolean();
    long before;
    try (Kv kv = Kv.open(dir.resolve("live"), QUICK)) {
      CompletableFuture<Void> writer =
          Threads.start(
              () -> {
                for (long i = 1; !stop.get(); i++) {
                  kv.atomic().set(LAST, i).set(LOG.append(i), i).enqueue("q", i).commit();
                }
              });
      KvFixture.eventually(() -> kv.get(LAST, Long.class).orElse(0L) > 3000);
      before = kv.get(LAST, Long.class).value();
      kv.backup(dir.resolve("backup"));
      stop.set(true);
      Threads.await(writer);
    }
    Kv.restore(dir.resolve("backup"), dir.resolve("restored"));
    try (Kv kv = Kv.open(dir.resolve("restored"), QUICK)) {
      Entry<Long> last = kv.get(LAST, Long.class);
      assertThat(last.value()).isGreaterThanOrEqualTo(before);
      assertThat(kv.count(Selector.prefix(LOG))).isEqualTo(last.value());
      assertThat(kv.get(LOG.append(last.value()), Long.class).versionstamp())
          .isEqualTo(last.versionstamp());
      assertThat(kv.queue("q").depth()).isEqualTo(last.value());
      assertThat(kv.queue("q").peek(Integer.MAX_VALUE, Long.class).size())
          .isEqualTo(last.value().intValue());
      assertThat(kv.set(LAST, 0)).isGreaterThan(last.versionstamp());
    }
  }

  @Test
  void theFirstSnapshotOfARestoredStoreOutlastsCompaction() throws IOException {
    int keys = 3000;
    Path restored = dir.resolve("restored");
    try (Kv memory = Kv.inMemory()) {
      IntStream.range(0, keys).forEach(i -> memory.set(LOG.append(i), i));
      memory.backup(restored);
    }
    Path firstTable;
    try (Stream<Path> files = Files.list(restored)) {
      firstTable = files.filter(file -> file.toString().endsWith(".sst")).findAny().orElseThrow();
    }
    try (Kv kv = Kv.open(restored, QUICK.withMemoryBudget(16 << 20));
        Stream<Key> before = kv.keys(Selector.prefix(LOG)).stream()) {
      Iterator<Key> unread = before.iterator();
      assertThat(unread.next()).isEqualTo(LOG.append(0));
      IntStream.range(0, keys).forEach(i -> kv.delete(LOG.append(i)));
      IntStream.range(0, 40).forEach(i -> kv.set(LOG.append(i), new byte[256 << 10]));
      KvFixture.eventually(() -> !Files.exists(firstTable));

      assertThat(unread).toIterable().hasSize(keys - 1);
    }
  }

  @Test
  void aStoreInMemoryAndAReaderBesideAWriterCanBeBackedUp() {
    try (Kv memory = Kv.inMemory()) {
      memory.set(LAST, 1, Duration.ofDays(1));
      memory.backup(dir.resolve("first"));
      try (Kv writer = Kv.open(dir.resolve("first"))) {
        writer.set(LOG, 2);
        try (Kv reader = Kv.open(dir.resolve("first"), QUICK.withReadOnly(true))) {
          reader.backup(dir.resolve("second"));
        }
      }
      try (Kv copy = Kv.open(dir.resolve("second"))) {
        assertThat(copy.get(LAST, Long.class)).isEqualTo(memory.get(LAST, Long.class));
        assertThat(copy.get(LOG, Long.class).value()).isEqualTo(2);
      }
    }
  }

  @Test
  void aTargetThatHoldsAnythingIsRefusedAndLeftAlone() throws IOException {
    Path notes =
        Files.writeString(Files.createDirectory(dir.resolve("used")).resolve("notes"), "x");
    try (Kv kv = Kv.open(dir.resolve("live"))) {
      kv.backup(dir.resolve("backup"));
      for (Path target : List.of(notes, notes.getParent(), dir.resolve("live"))) {
        assertThatThrownBy(() -> kv.backup(target)).hasMessageContaining("new or empty folder");
        assertThatThrownBy(() -> Kv.restore(dir.resolve("backup"), target))
            .hasMessageContaining("new or empty folder");
      }
    }
    assertThat(notes.getParent().toFile().list()).containsExactly("notes");
    assertThatThrownBy(() -> Kv.restore(notes.getParent(), dir.resolve("new")))
        .hasMessageContaining("not a tuplegraph store");
  }

  @Test
  void aDamagedBackupIsNotRestored() throws IOException {
    try (Kv kv = Kv.inMemory()) {
      byte[] noise = new byte[100_000];
      new Random(1).nextBytes(noise);
      kv.set(LAST, noise);
      kv.backup(dir.resolve("backup"));
    }
    try (Stream<Path> files = Files.list(dir.resolve("backup"))) {
      Path table = files.filter(file -> file.toString().endsWith(".sst")).findAny().orElseThrow();
      byte[] bytes = Files.readAllBytes(table);
      bytes[50_000] ^= 1;
      Files.write(table, bytes);
    }
    assertThatThrownBy(() -> Kv.restore(dir.resolve("backup"), dir.resolve("restored")))
        .isInstanceOf(CorruptionException.class);
    assertThat(dir.resolve("restored")).doesNotExist();
  }
}
