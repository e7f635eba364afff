package dev.tuplegraph.core.internal.rocks;

import dev.tuplegraph.core.StoreOptions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Properties;
import org.rocksdb.AbstractNativeReference;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompressionType;
import org.rocksdb.DBOptions;
import org.rocksdb.HyperClockCache;
import org.rocksdb.IndexType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.TablePropertiesCollectorFactory;
import org.rocksdb.WALRecoveryMode;
import org.rocksdb.WriteBufferManager;

/** RocksDB's options, and the native objects that must outlive the database. */
final class RocksSettings implements AutoCloseable {
  private static final int MAX_OPEN_FILES = 512;
  private static final long MAX_INFO_LOG_BYTES = 4 << 20;

  /**
   * Each opening replays the MANIFEST, and a reader must do so between two of the writer's changes.
   * RocksDB begins a new one at this size, or at six times what the live files need if that is
   * more.
   */
  private static final long MANIFEST_BYTES = 64 << 10;

  /** Has the cache size its table by what it holds. */
  private static final long ANY_ENTRY_SIZE = 0;

  /**
   * Of an index or a filter. Larger parts are found sooner, but cost more to read when the budget
   * cannot hold them all.
   */
  private static final long PARTITION_BYTES = 16 << 10;

  private final Deque<AbstractNativeReference> owned = new ArrayDeque<>();
  private final Cache cache;
  private final Options options;

  RocksSettings(StoreOptions store, boolean create) {
    NativeLibrary.load();
    // Memtables, index blocks and filters are all charged to one cache, which makes it the budget.
    long budget = store.memoryBudget() - store.cacheBytes();
    cache = own(new HyperClockCache(budget, ANY_ENTRY_SIZE, -1, false));
    options =
        own(new Options(logTracking(), own(new ColumnFamilyOptions())))
            .setCreateIfMissing(create)
            .setTableFormatConfig(tableFormat())
            .setWriteBufferManager(own(new WriteBufferManager(budget / 2, cache)))
            // Twice what it is to hold, so that RocksWriter ends each log before RocksDB would.
            .setWriteBufferSize(budget / 4)
            .setMaxWriteBufferNumber(3)
            .setMemtablePrefixBloomSizeRatio(0.01)
            .setMemtableWholeKeyFiltering(true)
            .setCompressionType(CompressionType.LZ4_COMPRESSION)
            // A secondary must hold every file open, since the writer may delete any of them.
            .setMaxOpenFiles(store.readOnly() ? -1 : MAX_OPEN_FILES)
            // A torn tail is an unfinished commit. Damage before it must refuse to open.
            .setWalRecoveryMode(WALRecoveryMode.TolerateCorruptedTailRecords)
            .setMaxManifestFileSize(MANIFEST_BYTES)
            .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
            .setMaxLogFileSize(MAX_INFO_LOG_BYTES)
            .setKeepLogFileNum(3)
            .setStatsDumpPeriodSec(0);
    // Seeks walk over tombstones, so files that are dense with them are compacted early.
    options.setTablePropertiesCollectorFactory(
        List.of(
            own(
                TablePropertiesCollectorFactory.NewCompactOnDeletionCollectorFactory(
                    8192, 4096, 0.5))));
  }

  /**
   * Has the MANIFEST list the logs that are full, so that a lost one is missed. Java has no setter.
   */
  private DBOptions logTracking() {
    Properties properties = new Properties();
    properties.setProperty("track_and_verify_wals_in_manifest", "true");
    return own(DBOptions.getDBOptionsFromProps(properties));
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
        .setMetadataBlockSize(PARTITION_BYTES);
  }

  Options options() {
    return options;
  }

  /** How much is written to one memtable and its log. */
  long memtableBytes() {
    return options.writeBufferSize() / 2;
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
