package dev.tuplegraph.graph.isolation;

import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.damage.StoreImages;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.image.read.ImageView;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Runs between the steps of transactions. Now and then it replaces the image under them or holds a
 * reader back, and it counts the steps that had an image. Thread-safe.
 */
final class ImageChurn implements Consumer<Graph> {
  private static final int STEPS_PER_REBUILD = 400;
  private static final int REBUILDS_PER_DROP = 8;
  private static final int STEPS_PER_DELAY = 150;
  private static final int MOST_PAUSES = 100;

  final AtomicLong steps = new AtomicLong();
  final AtomicLong withImage = new AtomicLong();
  final AtomicLong withOwnWrites = new AtomicLong();
  final AtomicLong withReplacedImage = new AtomicLong();

  @Override
  public void accept(Graph tx) {
    Txn txn = ((ScopedGraph) tx).runner().scope().read(own -> own);
    Images images = StoreImages.of(tx);
    if (txn.held() instanceof ImageView view) {
      withImage.incrementAndGet();
      withOwnWrites.addAndGet(txn.data().writeCount() > 0 ? 1 : 0);
      withReplacedImage.addAndGet(view.image().equals(images.current()) ? 0 : 1);
    }
    long step = steps.incrementAndGet();
    if (step % (STEPS_PER_REBUILD * REBUILDS_PER_DROP) == 0) {
      images.drop();
    } else if (step % STEPS_PER_REBUILD == 0) {
      images.compact();
    } else if (step % STEPS_PER_DELAY == 0 && txn.mode() == Mode.READ_ONLY) {
      for (int i = 0; i < MOST_PAUSES && steps.get() < step + STEPS_PER_REBUILD; i++) {
        LockSupport.parkNanos(500_000);
      }
    }
  }

  @Override
  public String toString() {
    return "%s steps, %s with an image, %s of them with own writes, %s with a replaced image"
        .formatted(steps, withImage, withOwnWrites, withReplacedImage);
  }
}
