package dev.tuplegraph.schema.internal.write;

import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.row.RowReader;
import dev.tuplegraph.schema.internal.store.Definitions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives each transaction of one store its catalog, reader and writer. Thread-safe. */
public final class RowStore {
  private final Store store;
  private final Function<Txn, Catalog> catalogs;
  private final List<DeleteHook> hooks = new CopyOnWriteArrayList<>();
  private volatile @Nullable Catalog recent;

  public RowStore(Store store, Function<Txn, Catalog> catalogs) {
    this.store = store;
    this.catalogs = catalogs;
  }

  /** Hooks must be added before the first write. */
  public void addHook(DeleteHook hook) {
    hooks.add(hook);
  }

  /** The schema as this transaction sees it. */
  public Catalog catalog(Txn txn) {
    Catalog catalog = catalogs.apply(txn);
    Catalog known = recent;
    if (!catalog.equals(known)
        && (known == null || known.version() <= catalog.version())
        && isCommitted(txn)) {
      recent = catalog;
    }
    return catalog;
  }

  /** A migration may yet be undone, or be only a rehearsal on a copy. */
  private boolean isCommitted(Txn txn) {
    return txn.store().equals(store) && !Definitions.isChangedBy(txn);
  }

  /** The latest committed catalog that some transaction saw: a hint that costs no read. */
  public @Nullable Catalog recent() {
    return recent;
  }

  public RowReader reader(Txn txn) {
    return new RowReader(txn, catalog(txn));
  }

  /** Use it inside {@link Scope#write}, which undoes a call that throws. */
  public RowWriter writer(Txn txn) {
    return writer(txn, catalog(txn));
  }

  /** For work that spans transactions, and has made sure that the schema is still this one. */
  public RowWriter writer(Txn txn, Catalog catalog) {
    return new RowWriter(new RowReader(txn, catalog), hooks);
  }
}
