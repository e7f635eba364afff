package dev.tuplegraph.core.internal.rocks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.Eventually;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.AbstractRocksIterator;
import org.rocksdb.BackupEngine;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Checkpoint;
import org.rocksdb.FlushOptions;
import org.rocksdb.OptimisticTransactionDB;
import org.rocksdb.Options;
import org.rocksdb.PerfLevel;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.Transaction;
import org.rocksdb.TtlDB;
import org.rocksdb.WriteBatchWithIndex;
import org.rocksdb.WriteOptions;

/**
 * The behaviour of plain RocksJava that this package is built around. When a new version fails one
 * of these tests, a precaution may have become needless.
 */
class RocksJavaTest {
  @TempDir Path folder;
  private Options options;
  private String path;

  @BeforeEach
  void prepare() {
    NativeLibrary.load();
    options = new Options().setCreateIfMissing(true);
    path = folder.resolve("db").toString();
  }

  @AfterEach
  void close() {
    options.close();
  }

  private static byte[] bytes(Object text) {
    return text.toString().getBytes(UTF_8);
  }

  private static void fill(RocksDB db, int count) throws RocksDBException {
    for (int i = 0; i < count; i++) {
      db.put(bytes(10_000 + i), bytes(new Random(i).nextLong()));
    }
  }

  private static void flush(RocksDB db) throws RocksDBException {
    try (FlushOptions wait = new FlushOptions()) {
      db.flush(wait);
    }
  }

  private static int count(RocksIterator iterator, Object from) {
    int count = 0;
    for (iterator.seek(bytes(from)); iterator.isValid(); iterator.next()) {
      count++;
    }
    return count;
  }

  private static List<String> methods(Class<?> type) {
    return Stream.of(type.getMethods()).map(Method::getName).toList();
  }

  private void damageMiddleOf(String kind) {
    StoreImage image = StoreImage.of(Path.of(path));
    image
        .with(
            image.names(kind).get(0),
            bytes -> {
              bytes[bytes.length / 2] ^= 1;
              return bytes;
            })
        .writeTo(Path.of(path));
  }

  @Test
  void garbageCollectionFreesNothingNative() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, path)) {
      WeakReference<Object> dropped = new WeakReference<>(db.getSnapshot());
      Eventually.passes(
          () -> {
            System.gc();
            assertThat(dropped.get()).isNull();
          });
      assertThat(db.getLongProperty("rocksdb.num-snapshots")).isEqualTo(1);
    }
  }

  @Test
  void aReadErrorLooksLikeTheEndOfTheDataOrAnAbsentKey() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, path)) {
      fill(db, 5000);
      flush(db);
    }
    damageMiddleOf(".sst");
    try (RocksDB db = RocksDB.open(options, path);
        RocksIterator iterator = db.newIterator()) {
      int seen = count(iterator, "");
      assertThat(seen).isLessThan(5000);
      assertThatThrownBy(iterator::status).isInstanceOf(RocksDBException.class);
      assertThat(db.multiGetAsList(List.of(bytes(10_000 + seen)))).containsOnlyNulls();
    }
  }

  @Test
  void aSecondaryOpensWithoutAMissingTableFile() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, path)) {
      fill(db, 10);
      flush(db);
    }
    StoreImage image = StoreImage.of(Path.of(path));
    image.with(image.names(".sst").get(0), bytes -> null).writeTo(Path.of(path));
    try (RocksDB db = RocksDB.openAsSecondary(options, path, folder.resolve("logs").toString())) {
      assertThat(db.get(bytes(10_000))).isNull();
    }
  }

  @Test
  void onlyTheReadOptionsKeepBoundsAlive() {
    assertThat(ReadOptions.class.getDeclaredFields())
        .extracting(Field::getName)
        .contains("iterateUpperBoundSlice_");
    assertThat(List.of(RocksIterator.class, AbstractRocksIterator.class))
        .flatMap(type -> List.of(type.getDeclaredFields()))
        .noneMatch(field -> field.toString().matches(".*(ReadOptions|Slice).*"));
  }

  @Test
  void aPrefixExtractorHidesKeysBeyondThePrefix() throws RocksDBException {
    options.useFixedLengthPrefixExtractor(2).setMemtablePrefixBloomSizeRatio(0.1);
    try (RocksDB db = RocksDB.open(options, path)) {
      fill(db, 10);
      try (RocksIterator iterator = db.newIterator()) {
        assertThat(count(iterator, "00")).isZero();
        assertThat(count(iterator, "10")).isEqualTo(10);
      }
    }
  }

  @Test
  void seeksWalkOverTombstones() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, path)) {
      fill(db, 1001);
      for (int i = 0; i < 1000; i++) {
        db.delete(bytes(10_000 + i));
      }
      db.setPerfLevel(PerfLevel.ENABLE_COUNT);
      db.getPerfContext().reset();
      try (RocksIterator iterator = db.newIterator()) {
        assertThat(count(iterator, "")).isEqualTo(1);
      }
      assertThat(db.getPerfContext().getInternalDeleteSkippedCount()).isEqualTo(1000);
      db.setPerfLevel(PerfLevel.DISABLE);
    }
  }

  @Test
  void optimisticTransactionsLetPhantomsPassAndCannotClearARange() throws RocksDBException {
    try (OptimisticTransactionDB db = OptimisticTransactionDB.open(options, path);
        WriteOptions write = new WriteOptions();
        ReadOptions read = new ReadOptions();
        Transaction first = db.beginTransaction(write);
        Transaction second = db.beginTransaction(write);
        WriteBatchWithIndex batch = new WriteBatchWithIndex()) {
      for (Transaction txn : List.of(first, second)) {
        try (RocksIterator iterator = txn.getIterator(read)) {
          assertThat(count(iterator, "")).isZero();
        }
        txn.put(bytes(txn == first), bytes("the only one"));
      }
      first.commit();
      second.commit();
      assertThat(db.multiGetAsList(List.of(bytes(true), bytes(false)))).doesNotContainNull();
      assertThatThrownBy(() -> db.deleteRange(bytes("a"), bytes("z")))
          .isInstanceOf(RocksDBException.class);
      assertThatThrownBy(() -> batch.deleteRange(bytes("a"), bytes("z")))
          .isInstanceOf(RocksDBException.class);
    }
  }

  /** Older versions showed a transaction's own writes beyond the bound. */
  @Test
  void transactionIteratorsKeepToTheirBounds() throws RocksDBException {
    try (OptimisticTransactionDB db = OptimisticTransactionDB.open(options, path);
        WriteOptions write = new WriteOptions();
        Slice bound = new Slice("m");
        ReadOptions read = new ReadOptions().setIterateUpperBound(bound);
        Transaction txn = db.beginTransaction(write)) {
      txn.put(bytes("a"), bytes(1));
      txn.put(bytes("z"), bytes(1));
      try (RocksIterator iterator = txn.getIterator(read)) {
        assertThat(count(iterator, "")).isEqualTo(1);
      }
    }
  }

  @Test
  void byDefaultWritesAreNotSyncedAndALogIsReadOnlyUpToItsDamage() throws Exception {
    try (WriteOptions write = new WriteOptions()) {
      assertThat(write.sync()).isFalse();
    }
    assertThat(RocksDB.class.getMethod("close").getExceptionTypes()).isEmpty();
    try (RocksDB db = RocksDB.open(options, path)) {
      fill(db, 5000);
    }
    damageMiddleOf(".log");
    try (RocksDB db = RocksDB.open(options, path);
        RocksIterator iterator = db.newIterator()) {
      assertThat(count(iterator, "")).isBetween(2000, 3000);
    }
  }

  @Test
  void byDefaultTheBlockCacheIsNoCapButOursHoldsTheMemtables() throws RocksDBException {
    assertThat(new BlockBasedTableConfig().cacheIndexAndFilterBlocks()).isFalse();
    assertThat(options.writeBufferManager()).isNull();
    assertThat(options.maxOpenFiles()).isEqualTo(-1);
    try (RocksSettings ours = new RocksSettings(StoreOptions.defaults(), true);
        RocksDB db = RocksDB.open(ours.options(), path)) {
      db.put(bytes("large"), new byte[4 << 20]);
      assertThat(ours.cacheUsage()).isGreaterThan(4 << 20);
    }
  }

  @Test
  void javaCannotIngestIntoSeveralFamiliesOrVerifyABackup() {
    assertThat(methods(RocksDB.class))
        .contains("ingestExternalFile")
        .doesNotContain("ingestExternalFiles");
    assertThat(methods(BackupEngine.class))
        .contains("createNewBackup")
        .doesNotContain("verifyBackup");
  }

  @Test
  void aCheckpointSharesItsFilesWithTheDatabase() throws IOException, RocksDBException {
    Path copy = folder.resolve("checkpoint");
    try (RocksDB db = RocksDB.open(options, path);
        Checkpoint checkpoint = Checkpoint.create(db)) {
      fill(db, 10);
      checkpoint.createCheckpoint(copy.toString());
      assertThatThrownBy(() -> checkpoint.createCheckpoint(copy.toString()))
          .hasMessageContaining("exists");
    }
    String table = StoreImage.of(copy).names(".sst").get(0);
    assertThat(Files.isSameFile(copy.resolve(table), Path.of(path, table))).isTrue();
  }

  @Test
  void theTtlDatabaseReturnsExpiredEntries() throws InterruptedException, RocksDBException {
    try (TtlDB db = TtlDB.open(options, path, 1, false)) {
      db.put(bytes("k"), bytes(1));
      Thread.sleep(2100);
      assertThat(db.get(bytes("k"))).isNotNull();
      db.compactRange();
      assertThat(db.get(bytes("k"))).isNull();
    }
  }
}
