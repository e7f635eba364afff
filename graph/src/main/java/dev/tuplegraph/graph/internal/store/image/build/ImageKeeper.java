package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.engine.Commit;
import dev.tuplegraph.core.internal.engine.CommitFeed;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.definitions.Definitions;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.Journal;
import dev.tuplegraph.graph.internal.store.image.Section;
import dev.tuplegraph.graph.internal.store.page.PageCache;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Holds a store's current image, feeds it the commits, and replaces it. Thread-safe. */
final class ImageKeeper implements CommitFeed.Listener {
  private static final long POLL_NANOS = 200_000;

  /** The cache of pages makes room for the journal after so many commits. */
  private static final int COMMITS_PER_TRIM = 64;

  final PageCache pages;
  private final Store store;
  private final Function<Txn, Catalog> catalogs;
  private final Consumer<Section> changed;
  private final Runnable checkpoint;
  private final ImageFolder folder;
  private final long journalBytes;

  /** Held while an image is made, and guards {@link #folder} and {@link #schema}. */
  private final ReentrantLock building = new ReentrantLock();

  private byte[] schema = new byte[0];
  private volatile @Nullable Image current;

  /** The journal of the image that is being made. */
  private volatile @Nullable Journal coming;

  private long lastVersion;

  /** What to make of the types in a catalog. */
  record Order(Set<TypeDef> types, Set<TypeDef> wide) {}

  /**
   * Opens the image that the last writer left. Nobody may commit meanwhile.
   *
   * @param changed hears of each section that a commit changes or ends, while writers wait
   * @param checkpoint throws once the store is closing
   */
  ImageKeeper(
      Store store,
      Function<Txn, Catalog> catalogs,
      Consumer<Section> changed,
      Runnable checkpoint) {
    this.store = store;
    this.catalogs = catalogs;
    this.changed = changed;
    this.checkpoint = checkpoint;
    this.folder = new ImageFolder(store);
    this.journalBytes = store.options().cacheBytes() / 4;
    this.pages = new PageCache(this::bytesForPages, store.cache()::makeRoom);
  }

  /** Starts to follow the commits. The stored image counts only if there has been none. */
  void open(CommitFeed feed, @Nullable String markAtOpening) {
    long version = feed.subscribe(this);
    store.cache().onGrowth(pages::trim);
    Image stored =
        store.read(
            txn -> {
              schema = Definitions.identity(txn);
              return folder.open(
                  new Manifest.State(
                      String.valueOf(markAtOpening), schema, catalogs.apply(txn), version),
                  pages,
                  journalBytes);
            });
    synchronized (this) {
      lastVersion = Math.max(lastVersion, version);
      // The mark is read again, now that no commit can slip between it and the journal.
      if (lastVersion == version
          && store.engine().mark().equals(Optional.ofNullable(markAtOpening))) {
        current = stored;
      } else if (stored != null) {
        stored.release();
      }
    }
  }

  /** Pages get what the other users of the heap caches' budget leave. */
  private long bytesForPages() {
    Image image = current;
    Journal next = coming;
    long all = store.options().cacheBytes();
    long left =
        all
            - all / Images.SHARE_OF_SETS
            - store.cache().heapBytes()
            - (image == null ? 0 : image.journal().heapBytes())
            - (next == null ? 0 : next.heapBytes());
    return Math.max(left, all / 16);
  }

  Catalog catalog() {
    return store.read(catalogs);
  }

  @Nullable Image current() {
    return current;
  }

  @Override
  public synchronized void beforeVisible(Commit commit) {
    lastVersion = Math.max(lastVersion, commit.version());
    Image image = current;
    if (image != null) {
      image
          .journal()
          .note(commit, log -> changed.accept(Objects.requireNonNull(image.section(log.type))));
      if (commit.version() % COMMITS_PER_TRIM == 0) {
        pages.trim();
      }
    }
    Journal next = coming;
    if (next != null) {
      next.note(commit, log -> {});
    }
  }

  /**
   * Makes the next image. It keeps each type that is still followed, and drops the others.
   *
   * @param order says what to write anew, given the catalog and the current image if it is of that
   */
  void rebuild(BiFunction<Catalog, @Nullable Image, Order> order, int threads) {
    building.lock();
    Image last = current;
    boolean holds = last != null && last.tryRetain();
    try {
      checkpoint.run();
      Catalog catalog = catalog();
      Image usable = holds && last != null && last.catalog().equals(catalog) ? last : null;
      if (usable != null) {
        // What an earlier process left over the image counts as changed only once it is taken in.
        usable.catchUp(Long.MAX_VALUE);
      }
      Order asked = order.apply(catalog, usable);
      List<TypeDef> types = new ArrayList<>(asked.types);
      for (Section section : usable == null ? List.<Section>of() : usable.sections()) {
        if (!section.log().hasEnded()) {
          types.add(section.type());
        }
      }
      if (types.isEmpty()) {
        drop(last);
      } else {
        build(
            catalog, usable, new Journal(Rebuild.withTargets(types), journalBytes), asked, threads);
      }
    } finally {
      coming = null;
      if (holds && last != null) {
        last.release();
      }
      building.unlock();
    }
  }

  private void build(
      Catalog catalog, @Nullable Image last, Journal journal, Order asked, int threads) {
    long since;
    synchronized (this) {
      coming = journal;
      since = lastVersion;
    }
    long workBytes =
        Math.min(store.options().memoryBudget() / 4, Runtime.getRuntime().maxMemory() / 16);

    List<Journal.Log> needed = asked.types.stream().map(journal::log).toList();
    Runnable stillOfUse =
        () -> {
          checkpoint.run();
          if (needed.stream().anyMatch(Journal.Log::hasEnded)) {
            throw new Unfit("it changes faster than its image can be made");
          }
        };
    Rebuild.Tools tools =
        new Rebuild.Tools(pages, folder.forNewFiles(), workBytes, threads, stillOfUse);
    // Readers see a commit only once it is synced, and the journal lacks those before its start.
    while (!store.read(txn -> txn.data().snapshotVersion() >= since)) {
      checkpoint.run();
      LockSupport.parkNanos(POLL_NANOS);
    }
    store.read(
        txn -> {
          txn.data().stopCounting();
          // An image that has been given up may have missed commits before the snapshot.
          if (catalogs.apply(txn).equals(catalog) && (last == null || last.equals(current))) {
            try (Rebuild rebuild = new Rebuild(tools, txn.data(), catalog, last)) {
              Image image = rebuild.run(journal, asked.types, asked.wide);
              schema = Definitions.identity(txn);
              publish(image, last);
            }
          }
          return null;
        });
  }

  private void publish(Image image, @Nullable Image madeFrom) {
    Image replaced;
    synchronized (this) {
      boolean sound = madeFrom == null || madeFrom.equals(current);
      replaced = sound ? current : image;
      current = sound ? image : current;
      coming = null;
    }
    if (replaced != null) {
      replaced.release();
    }
  }

  /** Gives up an image, unless it is no longer the current one. */
  void drop(@Nullable Image old) {
    synchronized (this) {
      if (old == null || !old.equals(current)) {
        return;
      }
      current = null;
    }
    old.release();
  }

  /** Saves the image. The engine must be closed. */
  void close() {
    building.lock();
    try {
      Image last = current;
      current = null;
      boolean useful =
          last != null && last.sections().stream().anyMatch(section -> !section.log().hasEnded());

      folder.close(pages, useful ? last : null, store.engine().mark().orElse(null), schema);
    } finally {
      building.unlock();
    }
  }
}
