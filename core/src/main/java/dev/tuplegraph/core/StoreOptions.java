package dev.tuplegraph.core;

import dev.tuplegraph.core.internal.check.Require;
import java.time.InstantSource;
import java.util.function.Consumer;

/** Settings for opening a store. Immutable: each {@code with} method returns a changed copy. */
public final class StoreOptions {
  private static final long MIB = 1L << 20;
  private static final long MIN_MEMORY_BUDGET = 8 * MIB;
  private static final long AUTOMATIC = -1;
  private static final StoreOptions DEFAULTS = new StoreOptions(new Settings());

  private final Settings settings;

  private StoreOptions(Settings settings) {
    this.settings = settings;
  }

  public static StoreOptions defaults() {
    return DEFAULTS;
  }

  /** Sets when a commit returns. The default is {@link Durability#SYNCED}. */
  public StoreOptions withDurability(Durability durability) {
    Require.notNull(durability, "durability");
    return with(s -> s.durability = durability);
  }

  /** Sets the clock behind expiry, queue delays and timestamps. */
  public StoreOptions withClock(InstantSource clock) {
    Require.notNull(clock, "clock");
    return with(s -> s.clock = clock);
  }

  /**
   * Sets the approximate size of all caches and write buffers together, on the heap and off it. The
   * default is 256 MiB and the least is 8 MiB.
   */
  public StoreOptions withMemoryBudget(long bytes) {
    return with(s -> s.memoryBudget = atLeast(MIN_MEMORY_BUDGET, bytes, "The memory budget"));
  }

  /**
   * Sets how much of the memory budget holds decoded rows and pages of the image on the heap; zero
   * turns those caches off. The default is half the budget or a quarter of the heap, whichever is
   * less. They never get more than three quarters of the budget.
   */
  public StoreOptions withCacheBytes(long bytes) {
    return with(s -> s.cacheBytes = atLeast(0, bytes, "The cache size"));
  }

  /**
   * Sets how much memory the writes of one transaction may take. The default is 256 MiB or a
   * quarter of the heap, whichever is less.
   */
  public StoreOptions withTransactionLimit(long bytes) {
    return with(s -> s.transactionLimit = atLeast(1, bytes, "The transaction limit"));
  }

  /**
   * Opens an existing store for reading alone. This works beside a process that writes to it; an
   * embedded store then shows the data as it was when opened.
   */
  public StoreOptions withReadOnly(boolean readOnly) {
    return with(s -> s.readOnly = readOnly);
  }

  /** Sets whether opening creates a store where there is none. By default it does. */
  public StoreOptions withCreateIfMissing(boolean create) {
    return with(s -> s.createIfMissing = create);
  }

  /**
   * Sets how many threads one large scan, aggregate or algorithm may use, its caller's included.
   * The default is the number of processors, and 1 keeps every query on its caller's thread.
   */
  public StoreOptions withParallelism(int threads) {
    if (threads < 1) {
      throw new InvalidInputException("The parallelism must be at least 1 thread, not " + threads);
    }
    return with(s -> s.parallelism = threads);
  }

  public int parallelism() {
    return settings.parallelism;
  }

  public Durability durability() {
    return settings.durability;
  }

  public InstantSource clock() {
    return settings.clock;
  }

  public long memoryBudget() {
    return settings.memoryBudget;
  }

  public long cacheBytes() {
    return settings.cacheBytes == AUTOMATIC
        ? Math.min(memoryBudget() / 2, quarterOfHeap())
        : Math.min(memoryBudget() / 4 * 3, settings.cacheBytes);
  }

  public long transactionLimit() {
    return settings.transactionLimit;
  }

  public boolean readOnly() {
    return settings.readOnly;
  }

  public boolean createIfMissing() {
    return settings.createIfMissing && !settings.readOnly;
  }

  private StoreOptions with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new StoreOptions(copy);
  }

  private static long quarterOfHeap() {
    return Runtime.getRuntime().maxMemory() / 4;
  }

  private static long atLeast(long least, long bytes, String what) {
    if (bytes < least) {
      throw new InvalidInputException(what + " must be at least " + least + " bytes, not " + bytes);
    }
    return bytes;
  }

  private static final class Settings {
    Durability durability = Durability.SYNCED;
    InstantSource clock = InstantSource.system();
    long memoryBudget = 256 * MIB;
    long cacheBytes = AUTOMATIC;
    long transactionLimit = Math.min(256 * MIB, quarterOfHeap());
    int parallelism = Runtime.getRuntime().availableProcessors();
    boolean readOnly;
    boolean createIfMissing = true;

    Settings copy() {
      Settings copy = new Settings();
      copy.durability = durability;
      copy.clock = clock;
      copy.memoryBudget = memoryBudget;
      copy.cacheBytes = cacheBytes;
      copy.transactionLimit = transactionLimit;
      copy.parallelism = parallelism;
      copy.readOnly = readOnly;
      copy.createIfMissing = createIfMissing;
      return copy;
    }
  }
}
