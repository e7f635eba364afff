package dev.tuplegraph.core.internal.engine;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.key.KeyRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The half of a transaction that all engines share: it holds writes back and reads through them.
 */
public abstract class BufferedTransaction implements EngineTransaction {
  private final Source source;
  private final Mode mode;
  private final Counters counters;
  private long keysRead;
  private boolean uncounted;
  private final long sizeLimit;
  private @Nullable WriteBuffer buffer;
  private long writeCount;

  protected BufferedTransaction(Source source, Mode mode, Counters counters, long sizeLimit) {
    this.source = source;
    this.mode = mode;
    this.counters = counters;
    this.sizeLimit = sizeLimit;
  }

  /** Throws unless this transaction and its engine are still open. */
  protected abstract void checkOpen();

  /** The writes so far, for a transaction that may write. */
  protected final WriteBuffer buffer() {
    checkOpen();
    if (mode == Mode.READ_ONLY) {
      throw new InvalidInputException("This transaction is read-only; write inside transact");
    }
    if (buffer == null) {
      buffer = new WriteBuffer(sizeLimit);
    }
    return buffer;
  }

  /** Notes a write that does not go through the buffer. */
  protected final void countWrite() {
    writeCount++;
  }

  @Override
  public final byte @Nullable [] get(byte[] key) {
    PendingWrite own = ownWrite(key);
    if (own != null && !own.needsStoredValue()) {
      return own.value();
    }
    recordRead(key);
    countReads(1);
    byte[] stored = source.get(key);
    if (own == null) {
      return stored;
    }
    // Now that the key counts as read, its mutations need not be applied again by every read.
    byte[] value = own.applyTo(stored);
    if (value != null) {
      buffer().write(key, PendingWrite.set(value));
    }
    return value;
  }

  @Override
  public final List<byte @Nullable []> getMany(List<byte[]> keys) {
    checkOpen();
    List<byte[]> needed = new ArrayList<>(keys.size());
    for (byte[] key : keys) {
      PendingWrite own = ownWrite(key);
      if (own == null || own.needsStoredValue()) {
        recordRead(key);
        needed.add(key);
      }
    }
    countReads(needed.size());
    Iterator<byte @Nullable []> stored =
        needed.isEmpty() ? Collections.emptyIterator() : source.getMany(needed).iterator();
    List<byte @Nullable []> values = new ArrayList<>(keys.size());
    for (byte[] key : keys) {
      PendingWrite own = ownWrite(key);
      byte[] base = own == null || own.needsStoredValue() ? stored.next() : null;
      values.add(own == null ? base : own.applyTo(base));
    }
    return values;
  }

  @Override
  public final ScanPage scan(KeyRange range, boolean reverse, int limit) {
    checkOpen();
    if (range.isEmpty() || limit < 1) {
      return ScanPage.EMPTY;
    }
    ScanPage page =
        wrote(range)
            ? buffer().scan(source, range, reverse, limit)
            : source.scan(range, reverse, limit);
    return recorded(range, reverse, page);
  }

  @Override
  public final List<ScanPage> scanMany(List<KeyRange> ranges, int limit) {
    checkOpen();
    List<KeyRange> untouched = new ArrayList<>(ranges.size());
    boolean[] batched = new boolean[ranges.size()];
    for (int i = 0; i < batched.length; i++) {
      KeyRange range = ranges.get(i);
      batched[i] = limit > 0 && !range.isEmpty() && !wrote(range);
      if (batched[i]) {
        untouched.add(range);
      }
    }
    Iterator<ScanPage> stored =
        untouched.isEmpty()
            ? Collections.emptyIterator()
            : source.scanMany(untouched, limit).iterator();
    List<ScanPage> pages = new ArrayList<>(ranges.size());
    for (int i = 0; i < batched.length; i++) {
      KeyRange range = ranges.get(i);
      pages.add(batched[i] ? recorded(range, false, stored.next()) : scan(range, false, limit));
    }
    return pages;
  }

  private ScanPage recorded(KeyRange range, boolean reverse, ScanPage page) {
    if (mode == Mode.READ_WRITE) {
      recordRead(page.more() ? range.through(page.lastKey(), reverse) : range);
    }
    countReads(1L + page.entries().size());
    return page;
  }

  @Override
  public final void put(byte[] key, byte[] value) {
    Limits.checkKey(key);
    Limits.checkValue(key, value);
    write(key, PendingWrite.set(value));
  }

  @Override
  public final void delete(byte[] key) {
    Limits.checkKey(key);
    write(key, PendingWrite.DELETE);
  }

  @Override
  public final void mutate(byte[] key, Mutation mutation) {
    Limits.checkKey(key);
    PendingWrite own = ownWrite(key);
    write(key, own == null ? new PendingWrite(null, mutation, null) : own.then(mutation));
  }

  private void write(byte[] key, PendingWrite write) {
    buffer().write(key, write);
    writeCount++;
  }

  @Override
  public final void clear(KeyRange range) {
    WriteBuffer writes = buffer();
    if (!range.isEmpty()) {
      writes.clear(range);
      writeCount++;
    }
  }

  @Override
  public final <T extends @Nullable Object> T atomically(Supplier<T> work) {
    long before = writeCount;
    try {
      return buffer().atomically(work);
    } catch (Throwable failure) {
      writeCount += writeCount == before ? 0 : 1;
      throw failure;
    }
  }

  @Override
  public final long writeCount() {
    checkOpen();
    return writeCount;
  }

  @Override
  public final boolean wrote(byte[] key) {
    return ownWrite(key) != null;
  }

  @Override
  public final boolean wrote(KeyRange range) {
    checkOpen();
    return buffer != null && buffer.touches(range);
  }

  private @Nullable PendingWrite ownWrite(byte[] key) {
    checkOpen();
    return buffer == null ? null : buffer.find(key);
  }

  @Override
  public final long keysRead() {
    return keysRead;
  }

  private void countReads(long keys) {
    keysRead += keys;
    if (!uncounted) {
      counters.keysRead().add(keys);
    }
  }

  @Override
  public final void stopCounting() {
    uncounted = true;
  }
}
