package dev.tuplegraph.graph.internal.store.write;

import dev.tuplegraph.core.internal.store.CallScope;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.definitions.Definitions;
import dev.tuplegraph.graph.internal.store.row.RowCopies;
import dev.tuplegraph.graph.internal.store.row.RowReader;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives each transaction of one store its catalog, reader and writer. Thread-safe. */
public final class RowStore {
  private final Store store;
  private final Function<Txn, Catalog> catalogs;
  private final DeleteHook hook;
  private final RowCopies copies;
  private volatile @Nullable Catalog recent;

  public RowStore(Store store, Function<Txn, Catalog> catalogs, DeleteHook hook, RowCopies copies) {
    this.copies = copies;
    this.store = store;
    this.catalogs = catalogs;
    this.hook = hook;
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
    return new RowReader(txn, catalog(txn), txn.store().equals(store) ? copies : RowCopies.NONE);
  }

  /** Use it inside {@link CallScope#write}, which undoes a call that throws. */
  public RowWriter writer(Txn txn) {
    return writer(txn, catalog(txn));
  }

  /** For work that spans transactions, and has made sure that the schema is still this one. */
  public RowWriter writer(Txn txn, Catalog catalog) {
    return new RowWriter(new RowReader(txn, catalog), hook);
  }
}
