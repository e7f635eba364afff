package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.CacheUse;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Capability;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.core.internal.report.CacheUseImpl;
import java.lang.ref.Cleaner;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An open engine, with retried transactions and the services its layers share. Thread-safe. */
public final class Store implements CallScope, AutoCloseable {
  private static final Cleaner ABANDONED_LEASES = Cleaner.create();

  private final Engine engine;
  private final StoreOptions options;
  private final Retries retries;
  private final Sequences sequences;
  private final SnapshotCache cache;
  private final Notifier notifier;
  private final Sweeper sweeper;
  private final Map<String, Supplier<CacheUse>> cacheReports = new ConcurrentHashMap<>();
  private final Map<Class<?>, Object> services = new ConcurrentHashMap<>();
  private final ThreadLocal<AtomicBoolean> writing = ThreadLocal.withInitial(AtomicBoolean::new);
  private final BackgroundThreads backgroundThreads = new BackgroundThreads();
  private final AtomicReference<@Nullable Runnable> afterClose = new AtomicReference<>();
  private final ReentrantLock closing = new ReentrantLock();
  private final Deque<Runnable> closers = new ConcurrentLinkedDeque<>();

  private Store(Engine engine, StoreOptions options) {
    this.engine = engine;
    this.options = options;
    retries = new Retries(engine.has(Capability.EXCLUSIVE_TRANSACTIONS));
    sequences = new Sequences(engine, retries);
    cache = new SnapshotCache(engine, options.cacheBytes() / 2);
    notifier = new Notifier(engine);
    sweeper = new Sweeper(this);
    onClose(notifier::close);
    onClose(sweeper::close);
    reportCache("values", () -> new CacheUseImpl(cache.hits(), cache.misses()));
  }

  /** Takes over {@code engine}, and closes it if its data cannot be opened. */
  public static Store open(Engine engine, StoreOptions options) {
    try {
      Store store = new Store(engine, options);
      Format.establish(store);
      store.sweeper.purgeEntries();
      return store;
    } catch (RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  public Engine engine() {
    return engine;
  }

  public StoreOptions options() {
    return options;
  }

  public Sequences sequences() {
    return sequences;
  }

  /** The cache of decoded values. It takes at most half of the heap caches' share. */
  public SnapshotCache cache() {
    return cache;
  }

  public Notifier notifier() {
    return notifier;
  }

  public Sweeper sweeper() {
    return sweeper;
  }

  public BackgroundThreads backgroundThreads() {
    return backgroundThreads;
  }

  /** Adds a layer's cache to the statistics. */
  public void reportCache(String name, Supplier<CacheUse> use) {
    cacheReports.put(name, use);
  }

  public Map<String, CacheUse> cacheUse() {
    Map<String, CacheUse> all = new TreeMap<>();
    cacheReports.forEach((name, use) -> all.put(name, use.get()));
    return all;
  }

  /** Returns this store's one instance of {@code type}. {@code create} must not ask for another. */
  public <T> T service(Class<T> type, Function<Store, T> create) {
    Object known = services.get(type);
    return type.cast(
        known != null ? known : services.computeIfAbsent(type, missing -> create.apply(this)));
  }

  @Override
  public Store store() {
    return this;
  }

  @Override
  public <T extends @Nullable Object> T read(Function<Txn, T> work) {
    Txn txn = begin(Mode.READ_ONLY);
    try (txn.ending) {
      return work.apply(txn);
    }
  }

  @Override
  public <T extends @Nullable Object> T write(Function<Txn, T> work) {
    return retries.run(mode -> attempt(mode, work));
  }

  /**
   * Runs {@code work} exactly once while other writers wait. Only an engine with {@link
   * Capability#EXCLUSIVE_TRANSACTIONS} can; there the transaction may also {@link
   * EngineTransaction#ingest}.
   */
  public <T extends @Nullable Object> T writeExclusively(Function<Txn, T> work) {
    return attempt(Mode.EXCLUSIVE, work);
  }

  public void compact() {
    checkWritable();
    engine.compact();
  }

  private void checkWritable() {
    if (options.readOnly()) {
      throw new InvalidInputException("The store was opened read-only");
    }
  }

  private <T extends @Nullable Object> T attempt(Mode mode, Function<Txn, T> work) {
    checkWritable();
    AtomicBoolean inside = writing.get();
    if (inside.getPlain()) {
      throw new InvalidInputException(
          "This thread is inside transact; write through the transaction that it was given, not"
              + " through the store");
    }
    inside.setPlain(true);
    try {
      Txn txn = begin(mode);
      try (txn.ending) {
        T result = mode == Mode.EXCLUSIVE ? applyExclusively(work, txn) : work.apply(txn);
        txn.commit();
        return result;
      }
    } finally {
      inside.setPlain(false);
    }
  }

  private <T extends @Nullable Object> T applyExclusively(Function<Txn, T> work, Txn txn) {
    backgroundThreads.exclusionBegins();
    try {
      return work.apply(txn);
    } finally {
      backgroundThreads.exclusionEnds();
    }
  }

  @Override
  public Lease lease() {
    Txn txn = begin(Mode.READ_ONLY);
    return new Lease(txn, ABANDONED_LEASES.register(txn, txn.ending::close)::clean);
  }

  private Txn begin(Mode mode) {
    return new Txn(this, engine.begin(mode), mode);
  }

  /** Sets the one action that runs once the engine has closed, and so after the last commit. */
  public void afterClose(Runnable action) {
    afterClose.set(action);
  }

  /** Has {@code closer} run before the engine closes, the latest one first. */
  public void onClose(Runnable closer) {
    closers.push(closer);
  }

  /** A second caller waits, rather than closing the engine under handlers that are finishing. */
  @Override
  public void close() {
    closing.lock();
    try (engine) {
      runClosers();
    } finally {
      try {
        backgroundThreads.awaitTheRest();
        Optional.ofNullable(afterClose.getAndSet(null)).ifPresent(Runnable::run);
      } finally {
        closing.unlock();
      }
    }
  }

  /** One that throws does not keep the others' threads from ending. */
  private void runClosers() {
    Runnable closer = closers.poll();
    if (closer != null) {
      try {
        closer.run();
      } finally {
        runClosers();
      }
    }
  }
}
