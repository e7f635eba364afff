package dev.tuplegraph.core.internal.engine;

import dev.tuplegraph.core.ConflictException;
import dev.tuplegraph.core.internal.key.KeyRange;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One consistent state plus this transaction's own writes, whose versionstamp reads as zero. Not
 * thread-safe. Nobody may change an array after passing it in or getting it back.
 */
public interface EngineTransaction extends AutoCloseable {
  byte @Nullable [] get(byte[] key);

  /** Returns the values in the order of the keys, null for an absent one. */
  List<byte @Nullable []> getMany(List<byte[]> keys);

  /** Returns at most {@code limit} entries. Only the part of the range covered counts as read. */
  ScanPage scan(KeyRange range, boolean reverse, int limit);

  /** Scans each range forwards, up to {@code limit} entries each, in one round trip. */
  List<ScanPage> scanMany(List<KeyRange> ranges, int limit);

  void put(byte[] key, byte[] value);

  void delete(byte[] key);

  /** Deletes a range of any size without reading it. */
  void clear(KeyRange range);

  void mutate(byte[] key, Mutation mutation);

  /**
   * Adds changes of any total size to the commit of an {@link Mode#EXCLUSIVE} transaction. They
   * must be in strictly ascending key order. The commit consumes them, and fails whole if the
   * iterator throws; until then reads do not see them. An ordinary write to the same key wins.
   */
  void ingest(Iterator<Change> sorted);

  /** Runs {@code work}, and undoes its writes if it throws. Calls may nest. */
  <T extends @Nullable Object> T atomically(Supplier<T> work);

  /**
   * Stores all writes or none, and ends the transaction.
   *
   * @return the versionstamp, which is new even if nothing was written
   * @throws ConflictException if another commit changed what this transaction read
   */
  byte[] commit();

  /** Ends the transaction, dropping its writes unless it has committed. */
  @Override
  void close();

  /** How many keys this transaction has read, as {@link Counters} counts them. */
  long keysRead();

  /** Leaves its reads out of the {@link Counters} from now on, because no caller asked for them. */
  void stopCounting();

  // What a cache needs in order to stand in for a read.

  /** The last {@link Commit#version} that this transaction sees. Only with a feed. */
  long snapshotVersion();

  /** Grows with every write and every undo, so an equal count means an unchanged view. */
  long writeCount();

  /** Whether this transaction has written {@code key}, so that no shared cache may answer. */
  boolean wrote(byte[] key);

  /** Whether this transaction has written within {@code range}. */
  boolean wrote(KeyRange range);

  /** Counts {@code key} as read, for conflicts. */
  void recordRead(byte[] key);

  /** Counts {@code range} as read, for conflicts. */
  void recordRead(KeyRange range);
}
