package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.StoreOptions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.rocksdb.AbstractNativeReference;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.DataBlockIndexType;
import org.rocksdb.IndexType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.TablePropertiesCollectorFactory;
import org.rocksdb.WALRecoveryMode;
import org.rocksdb.WriteBufferManager;

/** RocksDB's options, and the native objects that must outlive the database. */
final class RocksSettings implements AutoCloseable {
  private static final int MAX_OPEN_FILES = 512;

  private final Deque<AbstractNativeReference> owned = new ArrayDeque<>();
  private final Cache cache;
  private final Options options;

  RocksSettings(StoreOptions store, boolean create) {
    loadLibrary();
    // Memtables, index blocks and filters are all charged to one cache, which makes it the budget.
    long budget = store.memoryBudget() - store.cacheBytes();
    cache = own(new LRUCache(budget, -1, false, 0.5));
    options =
        own(new Options())
            .setCreateIfMissing(create)
            .setTableFormatConfig(tableFormat())
            .setWriteBufferManager(own(new WriteBufferManager(budget / 2, cache)))
            .setWriteBufferSize(budget / 8)
            .setMaxWriteBufferNumber(3)
            .setMemtablePrefixBloomSizeRatio(0.02)
            .setMemtableWholeKeyFiltering(true)
            .setCompressionType(CompressionType.LZ4_COMPRESSION)
            // A secondary must hold every file open, since the writer may delete any of them.
            .setMaxOpenFiles(store.readOnly() ? -1 : MAX_OPEN_FILES)
            // A torn tail is an unfinished commit. Damage before it must refuse to open.
            .setWalRecoveryMode(WALRecoveryMode.TolerateCorruptedTailRecords)
            .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
            .setKeepLogFileNum(3)
            .setStatsDumpPeriodSec(0);
    // Seeks walk over tombstones, so files that are dense with them are compacted early.
    options.setTablePropertiesCollectorFactory(
        List.of(
            own(
                TablePropertiesCollectorFactory.NewCompactOnDeletionCollectorFactory(
                    8192, 4096, 0.5))));
  }

  private BlockBasedTableConfig tableFormat() {
    return new BlockBasedTableConfig()
        .setBlockCache(cache)
        .setFilterPolicy(own(new BloomFilter(10)))
        .setIndexType(IndexType.kTwoLevelIndexSearch)
        .setPartitionFilters(true)
        .setCacheIndexAndFilterBlocks(true)
        .setCacheIndexAndFilterBlocksWithHighPriority(true)
        .setPinTopLevelIndexAndFilter(true)
        .setPinL0FilterAndIndexBlocksInCache(true)
        .setDataBlockIndexType(DataBlockIndexType.kDataBlockBinaryAndHash);
  }

  private static void loadLibrary() {
    try {
      RocksDB.loadLibrary();
    } catch (RuntimeException | LinkageError e) {
      throw new StorageException(
          "RocksDB's native library did not load. It is unpacked to the temporary folder, which"
              + " must be writable and allow execution; ROCKSDB_SHAREDLIB_DIR names another. Cause: "
              + e,
          e);
    }
  }

  Options options() {
    return options;
  }

  long cacheUsage() {
    return cache.getUsage();
  }

  private <T extends AbstractNativeReference> T own(T object) {
    owned.push(object);
    return object;
  }

  @Override
  public void close() {
    owned.forEach(AbstractNativeReference::close);
  }
}
