package dev.tuplegraph.graph.damage;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.graph.internal.query.front.Runner;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import java.util.Objects;

/** Reaches the image of an open store. */
public final class StoreImages {
  private StoreImages() {}

  public static Images of(Graph db) {
    return ((ScopedGraph) db).runner().engine().images();
  }

  /**
   * Makes a wide image of all types with no changes over it, and leaves the store to keep it up.
   */
  public static Image make(TupleGraph db) {
    Runner runner = ((ScopedGraph) db).runner();
    Images images = of(db);
    Image last = images.current();
    if (last != null && !last.sections().stream().allMatch(section -> section.data().wide())) {
      images.drop();
    }
    // Changes that a manifest carries count only once a reader has taken them in.
    view(runner);
    images.setEager(0);
    try {
      view(runner);
    } finally {
      images.setEager(-1);
    }
    return Objects.requireNonNull(images.current(), "No image was made");
  }

  private static void view(Runner runner) {
    runner.scope().read(txn -> runner.engine().images().view(txn, runner.rows().catalog(txn)));
  }
}
