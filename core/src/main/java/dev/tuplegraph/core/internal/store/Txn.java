package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.core.internal.key.KeyRange;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One try of a transaction: its data, its one reading of the clock, and its layers' state. */
public final class Txn implements CallScope {
  private final Store store;
  private final EngineTransaction data;
  private final Mode mode;
  private final Moment moment;
  final Ending ending;
  private @Nullable Runnable beforeCommit;
  private @Nullable Map<Object, Object> attachments;
  private byte @Nullable [] versionstamp;
  private boolean needsVersionstamp;
  private @Nullable ReadMemo memo;

  Txn(Store store, EngineTransaction data, Mode mode) {
    this.store = store;
    this.data = data;
    this.mode = mode;
    this.moment = new Moment(store.options().clock());
    this.ending = new Ending(data);
  }

  /** What a transaction holds until it ends. It must not keep the {@link Txn} reachable. */
  public interface Held {
    void release();
  }

  /** The one thing that it holds, if any. */
  public @Nullable Held held() {
    return ending.held();
  }

  public void hold(Held resource) {
    ending.hold(resource);
  }

  /** Sets the one action that runs before it commits a write. */
  public void beforeCommit(Runnable action) {
    beforeCommit = action;
  }

  public Moment moment() {
    return moment;
  }

  public EngineTransaction data() {
    return data;
  }

  public Mode mode() {
    return mode;
  }

  /** The time, which is read once and then stands still. */
  public Instant now() {
    return moment.now();
  }

  public long nowMillis() {
    return now().toEpochMilli();
  }

  /** Whether {@code deadline} has come. The clock is not read for a value that never expires. */
  public boolean isPast(long deadline) {
    return moment.isPast(deadline);
  }

  /** As {@link EngineTransaction#get}, but free for a key that {@link #remembering} has kept. */
  public byte @Nullable [] get(byte[] key) {
    return memo == null ? data.get(key) : memo.getMany(List.of(key)).get(0);
  }

  /** As {@link #get} for each key, with at most one call to the engine. */
  public List<byte @Nullable []> getMany(List<byte[]> keys) {
    return memo == null ? data.getMany(keys) : memo.getMany(keys);
  }

  /**
   * Keeps what {@link #get} and {@link #getMany} read until {@code work} ends, so that it can read
   * ahead in one call what it then needs key by key.
   */
  public void remembering(Runnable work) {
    ReadMemo outer = memo;
    memo = new ReadMemo(data);
    try {
      work.run();
    } finally {
      memo = outer;
    }
  }

  /** Reads a range lazily in growing pages. Writes to the part not yet fetched are seen. */
  public Iterator<KeyValue> iterate(KeyRange range, boolean reverse) {
    return iterate(range, reverse, 16);
  }

  /** As {@link #iterate(KeyRange, boolean)}, for a caller that expects to need so many entries. */
  public Iterator<KeyValue> iterate(KeyRange range, boolean reverse, int expected) {
    return new RangeIterator(this, range, reverse, expected);
  }

  /** Returns this transaction's own instance of {@code type}. A failed call does not undo it. */
  public <T> T attachment(Class<T> type, Function<Txn, T> create) {
    if (attachments == null) {
      attachments = new HashMap<>(4);
    }
    Map<Object, Object> all = attachments;
    Object found = all.get(type);
    if (found == null) {
      found = create.apply(this);
      all.put(type, found);
    }
    return type.cast(found);
  }

  /** Makes this transaction commit, and so get a versionstamp, even if it writes nothing. */
  public void requireVersionstamp() {
    needsVersionstamp = true;
  }

  /** The versionstamp once this transaction has committed, else null. */
  public byte @Nullable [] versionstamp() {
    return versionstamp;
  }

  void commit() {
    if (data.writeCount() > 0 || needsVersionstamp) {
      if (beforeCommit != null) {
        beforeCommit.run();
      }
      versionstamp = data.commit();
    }
  }

  @Override
  public Store store() {
    return store;
  }

  @Override
  public <T extends @Nullable Object> T read(Function<Txn, T> work) {
    return work.apply(this);
  }

  @Override
  public <T extends @Nullable Object> T write(Function<Txn, T> work) {
    return data.atomically(() -> work.apply(this));
  }

  @Override
  public Lease lease() {
    return new Lease(this, () -> {});
  }
}
