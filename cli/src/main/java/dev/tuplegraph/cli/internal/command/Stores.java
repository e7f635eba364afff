package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.TupleGraph;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens the store that a command names, with no more rights than the command needs. */
final class Stores {
  static final String DB = "The store: a folder, or the address of a cluster.";

  /** What a command does with an open store. */
  interface Work {
    void on(TupleGraph db) throws IOException;
  }

  private Stores() {}

  /** Opens for reading alone, which works beside a running service. */
  static void read(String location, Work work) throws IOException {
    try (TupleGraph db = TupleGraph.open(location, StoreOptions.defaults().withReadOnly(true))) {
      work.on(db);
    }
  }

  /** As {@link #read}, for work of several calls that must all see one state. */
  static void readSnapshot(String location, Consumer<Graph> work) throws IOException {
    read(
        location,
        db ->
            db.<@Nullable Void>snapshot(
                graph -> {
                  work.accept(graph);
                  return null;
                }));
  }

  /** Opens a store that must exist, for writing. */
  static void write(String location, Work work) throws IOException {
    try (TupleGraph db =
        TupleGraph.open(location, StoreOptions.defaults().withCreateIfMissing(false))) {
      work.on(db);
    }
  }

  /** Opens or creates a store for writing. If the work fails, a store made for it is removed. */
  static void create(String location, Work work) throws IOException {
    NewFolder folder = NewFolder.before(location);
    // A failure to open leaves the folder alone: another process may just have made a store there.
    TupleGraph db = TupleGraph.open(location, StoreOptions.defaults());
    boolean done = false;
    try (db) {
      work.on(db);
      done = true;
    } finally {
      if (!done) {
        folder.undo();
      }
    }
  }
}
