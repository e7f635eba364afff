package dev.tuplegraph.core.internal.rocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.core.internal.local.Storage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ingests, batches of reads and long scans. */
class BulkAccessTest {
  @TempDir Path folder;
  private RocksStorage storage;

  @BeforeEach
  void open() {
    storage = RocksStorage.open(folder, StoreOptions.defaults());
  }

  @AfterEach
  void close() {
    storage.close();
  }

  private static byte[] key(int number) {
    return KeyWriter.encode("t" + number / 10_000, number);
  }

  private static List<Change> changes(int count) {
    return IntStream.range(0, count).mapToObj(i -> new Change(key(i), new byte[200])).toList();
  }

  @Test
  void anIngestTakesDeletionsAndValuesOfEverySize() {
    storage.ingest(changes(30_000).iterator());
    Random random = new Random(3);
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      int size = i % 1000 == 0 ? ChangeBuffer.BYTES + random.nextInt(3) - 1 : random.nextInt(200);
      byte[] value = new byte[i > 25_000 ? 0 : size];
      random.nextBytes(value);
      changes.add(new Change(key(i), random.nextInt(5) == 0 ? null : value));
    }

    storage.ingest(changes.iterator());

    Storage.View view = storage.view();
    changes.forEach(change -> assertThat(view.get(change.key())).isEqualTo(change.value()));
  }

  @Test
  void aFailureInWritingAFileFailsTheIngestWhole() {
    for (int repeated : List.of(10, 29_999)) {
      List<Change> changes = new ArrayList<>(changes(30_000));
      changes.add(repeated, changes.get(repeated));

      assertThatThrownBy(() -> storage.ingest(changes.iterator()))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("ascending");

      assertThat(storage.view().scan(KeyRange.ALL, false, 1).entries()).isEmpty();
      assertThat(folder.resolve("ingest.tmp")).doesNotExist();
    }
  }

  @Test
  void aBatchFindsItsKeysWhereverTheAbsentOnesAre() {
    storage.ingest(changes(6).iterator());
    Storage.View view = storage.view();
    for (int present = 0; present < 1 << 6; present++) {
      int bits = present;
      List<byte[]> keys =
          IntStream.range(0, 6).mapToObj(i -> key((bits >> i & 1) == 1 ? i : 100 + i)).toList();
      assertThat(view.getMany(keys).stream().map(value -> value != null))
          .isEqualTo(keys.stream().map(key -> view.get(key) != null).toList());
    }
  }

  @Test
  void onlyAScanInSmallPagesFillsTheCache() {
    storage.ingest(changes(10_000).iterator());
    Storage.View view = storage.view();
    long before = cacheBytes();

    assertThat(view.scan(KeyRange.ALL, false, 10_000).entries()).hasSize(10_000);
    assertThat(cacheBytes()).isLessThan(before + 100_000);

    assertThat(view.scan(KeyRange.ALL, false, 4000).entries()).hasSize(4000);
    assertThat(cacheBytes()).isGreaterThan(before + 700_000);
  }

  private long cacheBytes() {
    return storage.sizes().get("blockCacheBytes");
  }
}
