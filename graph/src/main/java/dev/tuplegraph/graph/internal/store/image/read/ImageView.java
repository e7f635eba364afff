package dev.tuplegraph.graph.internal.store.image.read;

import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.Section;
import dev.tuplegraph.graph.internal.store.page.UnreadablePage;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's hold on an image. What is read through it gives the same results, and the same
 * conflicts, as the keys would. Not thread-safe.
 */
public final class ImageView implements Txn.Held {
  /** Reads that are not yet on record are put there once they are this many. */
  private static final int MOST_DEFERRED = 1 << 16;

  /** Hears that a query read some changed nodes of a section from its delta. */
  @FunctionalInterface
  public interface Detours {
    void taken(Section section, int nodes);
  }

  final Image image;
  final EngineTransaction data;
  final long version;
  final Detours detours;

  /** Whether reads have to be recorded for conflicts. */
  final boolean records;

  private final int bound;
  private final @Nullable TypeView[] types;
  private final LongPredicate isPast;
  private final List<Runnable> deferred;
  private int deferredReads;
  private boolean abandoned;

  /**
   * The caller must be a holder of the image, and hands that over. It does not keep {@code txn}
   * reachable.
   */
  public ImageView(Image image, Txn txn, Detours detours) {
    this.image = image;
    this.data = txn.data();
    this.version = data.snapshotVersion();
    this.detours = detours;
    this.records = txn.mode() == Mode.READ_WRITE;
    this.bound = image.catchUp(version);
    this.types = new TypeView[image.sections().size()];
    this.isPast = txn.moment()::isPast;
    this.deferred = records ? new ArrayList<>() : List.of();
    if (records) {
      txn.beforeCommit(this::recordDeferred);
    }
  }

  public Image image() {
    return image;
  }

  /** Above every number that it gives, except those of relations by rank. */
  public int bound() {
    return bound;
  }

  /** The number of a key, or -1 if it has none here. */
  public int find(byte[] key) {
    return image.find(key, bound);
  }

  /** Null if the image lacks the type, or has missed a change to it. */
  public @Nullable TypeView type(TypeDef root) {
    Section section = image.section(root);
    if (section == null) {
      return null;
    }
    TypeView known = types[section.index()];
    if (known == null) {
      Delta delta = section.delta();
      if (section.log().hasEnded()) {
        return null;
      }
      section.markUsed();
      known = new TypeView(this, section, delta);
      types[section.index()] = known;
    }
    return known;
  }

  boolean isPast(long deadline) {
    return isPast.test(deadline);
  }

  /**
   * Has some reads recorded before the transaction commits. Working out their keys takes longer
   * than the reads did, and a transaction that writes nothing never needs them.
   */
  void defer(int reads, Runnable record) {
    deferred.add(record);
    deferredReads += reads + 8;
    if (deferredReads > MOST_DEFERRED) {
      recordDeferred();
    }
  }

  private void recordDeferred() {
    try {
      deferred.forEach(Runnable::run);
    } catch (UnreadablePage e) {
      data.recordRead(KeyRange.TUPLES);
    }
    deferred.clear();
    deferredReads = 0;
  }

  /** Keeps the transaction's later queries from using it. */
  public void abandon() {
    abandoned = true;
  }

  public boolean isAbandoned() {
    return abandoned;
  }

  @Override
  public void release() {
    image.release();
  }
}
