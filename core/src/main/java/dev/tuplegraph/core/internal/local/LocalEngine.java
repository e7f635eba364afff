package dev.tuplegraph.core.internal.local;

import dev.tuplegraph.core.ClosedException;
import dev.tuplegraph.core.ConflictException;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Capability;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Commit;
import dev.tuplegraph.core.internal.engine.CommitFeed;
import dev.tuplegraph.core.internal.engine.Counters;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.core.internal.engine.WriteBuffer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * An optimistic engine. A transaction reads a snapshot and buffers its writes. Commits take turns:
 * each checks the keys and ranges that it read against the commits since its snapshot, so the order
 * of commits is a serial order.
 */
public final class LocalEngine implements Engine {
  private static final long CLOSE_POLL_NANOS = 100_000;

  private final Storage storage;
  private final StoreOptions options;
  private final Counters counters = new Counters();
  private final CommitLock commitLock = new CommitLock(this::checkOpen);
  private final ReentrantLock closing = new ReentrantLock();
  private final AtomicInteger openWriters = new AtomicInteger();
  private final CommitLog log;
  private final Versions versions;
  private final Publisher publisher;
  private final LocalFeed feed;
  private volatile boolean closed;
  private volatile @Nullable Thread committer;

  /** Set while the storage holds a commit that the caches and the log may not know of. */
  private volatile boolean unfinished;

  /** Takes over {@code storage}, and closes it even if this constructor fails. */
  public LocalEngine(Storage storage, StoreOptions options) {
    this.storage = storage;
    this.options = options;
    log = new CommitLog(options.memoryBudget() / 16);
    try {
      Storage.View view = storage.view();
      versions = new Versions(storage, view);
      LocalSnapshot first = new LocalSnapshot(versions.last(), view);
      feed = new LocalFeed(first.version());
      publisher = new Publisher(storage, first, options.durability(), feed::afterVisible);
    } catch (RuntimeException e) {
      storage.close();
      throw e;
    }
  }

  @Override
  public EngineTransaction begin(Mode mode) {
    checkOpen();
    if (mode == Mode.READ_ONLY) {
      return new LocalTransaction(this, publisher.retainVisible(), mode, 0);
    }
    if (mode == Mode.EXCLUSIVE) {
      commitLock.lock();
    }
    // Counted before the snapshot is taken, so that the log keeps every commit after it.
    openWriters.incrementAndGet();
    return new LocalTransaction(this, publisher.retainLatest(), mode, options.transactionLimit());
  }

  /** Validates and applies a transaction, and returns its version, which is not yet visible. */
  long commit(
      long readVersion, ReadSet reads, WriteBuffer writes, @Nullable Iterator<Change> bulk) {
    commitLock.lock();
    try {
      committer = Thread.currentThread();
      checkOpen();
      if (unfinished) {
        throw new StorageException("An earlier commit was cut short by an error; reopen the store");
      }
      LocalSnapshot latest = publisher.latest();
      if (latest.version() != readVersion && log.changedSince(readVersion, reads.toRangeSet())) {
        counters.conflicts().increment();
        throw new ConflictException("Another commit changed what this transaction read");
      }
      long version = versions.next();
      CommitPlan plan = CommitPlan.of(writes, latest.view(), Versions.stamp(version));
      IngestedRanges ingested = bulk == null ? null : new IngestedRanges(bulk);
      apply(plan, ingested, version);
      finish(
          new Commit(
              version, plan.changes(), ingested == null ? plan.cleared() : ingested.ranges()));
      return version;
    } finally {
      committer = null;
      commitLock.unlock();
    }
  }

  /** No snapshot shows an applied commit before this, so listeners never hear of a refused one. */
  private void finish(Commit commit) {
    unfinished = true;
    feed.beforeVisible(commit);
    publisher.written(commit);
    if (openWriters.get() == 1) {
      log.forgetThrough(commit.version());
    } else {
      log.add(commit);
    }
    unfinished = false;
    counters.commits().increment();
    counters.keysWritten().add(commit.changes().size());
  }

  private void apply(CommitPlan plan, @Nullable Iterator<Change> bulk, long version) {
    if (bulk == null) {
      storage.write(plan.cleared(), plan.changes());
    } else if (plan.cleared().isEmpty()) {
      Iterator<Change> checked = Changes.checked(bulk, Versions.stamp(version), this::checkOpen);
      storage.ingest(Changes.merge(checked, plan.changes().iterator()));
    } else {
      throw new InvalidInputException("One transaction cannot both ingest and clear a large range");
    }
  }

  /** Ends a transaction that could write, and waits until readers see {@code version}. */
  void endWriter(Mode mode, long version) {
    openWriters.decrementAndGet();
    if (mode == Mode.EXCLUSIVE) {
      commitLock.unlock();
    }
    publisher.awaitVisible(version);
  }

  void checkOpen() {
    if (closed) {
      throw new ClosedException("The store is closed");
    }
  }

  @Override
  public boolean has(Capability capability) {
    return true;
  }

  @Override
  public Optional<CommitFeed> feed() {
    return Optional.of(feed);
  }

  @Override
  public Optional<Path> folder() {
    return storage.folder();
  }

  /** An ingest need not count as a write, but each process's first commit writes the ceiling. */
  @Override
  public Optional<String> mark() {
    OptionalLong writes = storage.writes();
    return writes.isEmpty() || unfinished
        ? Optional.empty()
        : Optional.of(versions.mark() + ":" + writes.getAsLong());
  }

  @Override
  public Counters counters() {
    return counters;
  }

  @Override
  public Map<String, Long> sizes() {
    checkOpen();
    return storage.sizes();
  }

  @Override
  public void compact() {
    checkOpen();
    storage.compact();
  }

  /** Lets every applied commit return, so that a writer told of the closing has stored nothing. */
  @Override
  public void close() {
    if (Thread.currentThread().equals(committer)) {
      throw new InvalidInputException("The store cannot be closed from within its own commit");
    }
    closing.lock();
    try (storage) {
      if (!closed) {
        closed = true;
        while (committer != null) {
          LockSupport.parkNanos(CLOSE_POLL_NANOS);
        }
        publisher.awaitVisible(publisher.latest().version());
      }
    } finally {
      closing.unlock();
    }
  }
}
