package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.engine.CommitFeed;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.read.ImageView;
import dev.tuplegraph.graph.internal.store.page.UnreadablePage;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A store's image, which it lends to transactions. Where the engine has no feed of commits, or
 * there are no cache bytes, there never is one. Thread-safe.
 */
public final class Images {
  /** A seek or a read by key costs about as much as scanning this many entries. */
  public static final int SEEK = 16;

  /** Spare sets of nodes may take one part in so many of the cache bytes. */
  public static final int SHARE_OF_SETS = 16;

  private final Store store;
  private final ImageRows rows;
  private volatile @Nullable Upkeep upkeep;
  private volatile int eagerAfter = -1;

  private Images(Store store) {
    this.store = store;
    this.rows = new ImageRows(this, store.options().cacheBytes());
  }

  /** The images of a store, of which there are none until {@link #start}. */
  public static Images of(Store store) {
    return store.service(Images.class, Images::new);
  }

  /**
   * Opens the stored image, and makes others from now on as they are needed.
   *
   * @param catalogs gives the catalog that a transaction's queries use
   */
  public void start(Function<Txn, Catalog> catalogs) {
    CommitFeed feed = store.engine().feed().orElse(null);
    if (feed != null && store.options().cacheBytes() > 0) {
      Upkeep started = new Upkeep(store, catalogs);
      started.open(feed);
      upkeep = started;
    }
  }

  /** Whole rows from the image. */
  public ImageRows rows() {
    return rows;
  }

  /**
   * For tests on little data: has each query first make a wide image of all types, unless there is
   * one with at most so many changes over it.
   */
  public void setEager(int changes) {
    eagerAfter = changes;
  }

  boolean isEager() {
    return eagerAfter >= 0;
  }

  /** For tests of what reading the keys costs: gives up the image, and makes no other. */
  public void stop() {
    ifStarted(Upkeep::stop);
    drop();
  }

  private void ifStarted(Consumer<Upkeep> action) {
    Upkeep started = upkeep;
    if (started != null) {
      action.accept(started);
    }
  }

  /** The current image, for looking at and not for reading. */
  public @Nullable Image current() {
    Upkeep started = upkeep;
    return started == null ? null : started.keeper.current();
  }

  /** About how much heap the pages and the changes over them take. */
  public long heapBytes() {
    Upkeep started = upkeep;
    Image image = current();
    return (started == null ? 0 : started.keeper.pages.heapBytes())
        + (image == null ? 0 : image.journal().heapBytes());
  }

  /**
   * The image as a transaction with this catalog sees it, until that ends; null if none serves it.
   */
  public @Nullable ImageView view(Txn txn, Catalog catalog) {
    Upkeep started = upkeep;
    if (txn.held() instanceof ImageView held) {
      return held.image().catalog().equals(catalog) && !held.isAbandoned() ? held : null;
    } else if (started == null) {
      return null;
    } else if (isEager()) {
      started.buildAll(catalog, eagerAfter);
    }
    Image image = started.keeper.current();
    if (image == null
        || !image.catalog().equals(catalog)
        || txn.data().snapshotVersion() < image.version()
        || !image.tryRetain()) {
      return null;
    }
    ImageView view = null;
    try {
      view = new ImageView(image, txn, started);
      txn.hold(view);
      return view;
    } finally {
      if (view == null) {
        image.release();
      }
    }
  }

  /** Has each page read from the disk when it is next needed. */
  public void forgetPages() {
    ifStarted(started -> started.keeper.pages.clear());
  }

  /** Gives up the image. A new one is made as it is needed. */
  public void drop() {
    ifStarted(started -> started.keeper.drop(current()));
  }

  /** Gives up a transaction's image, which has a page that cannot be read. */
  public void discard(Txn txn, UnreadablePage cause) {
    // This throws if the page has gone because the transaction has ended or the store has closed.
    txn.data().writeCount();
    if (txn.held() instanceof ImageView view) {
      view.abandon();
      if (view.image().equals(current())) {
        Upkeep.LOG.log(
            Level.WARNING, "The image will be made again, because " + cause.getMessage());
        ifStarted(started -> started.keeper.drop(view.image()));
      }
    }
  }

  /**
   * Hears that a query has read a type's keys where an image would have served.
   *
   * @param wide whether it would have taken a wide one
   * @param entries the work, in entries scanned
   */
  public void missed(TypeDef root, boolean wide, long entries) {
    Upkeep started = upkeep;
    if (started != null) {
      started.missed(root, wide, entries);
    }
  }

  /**
   * Hears that a load has stored some nodes. If they are much of the store, it makes the image of
   * all relations and foreign keys before it returns, so that the next process starts with one.
   */
  public void loaded(long nodes) {
    ifStarted(started -> started.loaded(nodes));
  }

  /** Folds all changes into the image, so that it holds nothing that has been deleted. */
  public void compact() {
    ifStarted(Upkeep::compact);
  }
}
