package dev.tuplegraph.graph.internal.store.definitions;

import dev.tuplegraph.core.internal.store.SnapshotCache;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each transaction the catalog of its own snapshot, at the cost of one cached read. That read
 * also makes a writer conflict with any change of schema that commits before it. Thread-safe.
 */
public final class Catalogs {
  private static final SnapshotCache.Decoder<String> TOKEN =
      (key, value) -> SchemaRecords.decode(key, value).get("token").text();

  /** Enough for the snapshots that are still open while a migration goes from step to step. */
  private static final int KEPT = 4;

  private record Loaded(String token, CodeBindings bindings, Catalog stored, Catalog bound) {}

  private final AtomicReference<CodeBindings> bindings = new AtomicReference<>(CodeBindings.NONE);
  private volatile List<Loaded> recent = List.of();

  /** The schema that {@code txn} sees, its own changes included, with this process's code. */
  public Catalog current(Txn txn) {
    return load(txn).bound;
  }

  /** As {@link #current}, but exactly as stored: of all code, only custom types are attached. */
  public Catalog stored(Txn txn) {
    return load(txn).stored;
  }

  /**
   * Replaces the stored schema, and deletes the rows and index entries that it no longer defines.
   * The caller answers for all other data fitting it.
   */
  public Catalog write(Txn txn, SchemaDraft schema) {
    Catalog old = stored(txn);
    Catalog next = Catalog.compile(schema, old.version() + 1);
    Definitions.write(txn, old, next);
    return next;
  }

  public CodeBindings bindings() {
    return Objects.requireNonNull(bindings.get());
  }

  /** Changes the code that catalogs get from now on. */
  public void rebind(UnaryOperator<CodeBindings> change) {
    bindings.updateAndGet(change);
  }

  private Loaded load(Txn txn) {
    String token =
        Objects.requireNonNullElse(txn.store().cache().get(txn, Definitions.VERSION, TOKEN), "");
    CodeBindings code = bindings();
    Loaded known = find(token, code);
    if (known != null) {
      return known;
    }
    Catalog stored = Definitions.read(txn, code.reader());
    return keep(new Loaded(token, code, stored, code.bind(stored)));
  }

  private @Nullable Loaded find(String token, CodeBindings code) {
    List<Loaded> known = recent;
    for (int i = 0; i < known.size(); i++) {
      Loaded loaded = known.get(i);
      if (loaded.token.equals(token) && loaded.bindings.equals(code)) {
        return loaded;
      }
    }
    return null;
  }

  /**
   * Threads that load one schema at once must all get one catalog, whose definitions are compared
   * by identity.
   */
  private synchronized Loaded keep(Loaded loaded) {
    Loaded first = find(loaded.token, loaded.bindings);
    if (first == null) {
      recent = Stream.concat(Stream.of(loaded), recent.stream()).limit(KEPT).toList();
    }
    return first != null ? first : loaded;
  }
}
