package dev.tuplegraph.graph.internal.walk;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists every walk of a range of lengths, holding one small batch for each length. */
public final class DepthFirst implements Walks {
  /** Fixed, because the order of the walks follows from it. */
  private static final int BATCH = 64;

  /** Continues some walks to the given length. */
  @FunctionalInterface
  public interface Deepen {
    Walks to(int length, Walks shorter);
  }

  private final Deque<Walks> byLength = new ArrayDeque<>();
  private final Deepen deepen;
  private final int min;
  private final int max;

  public DepthFirst(Walks starts, Deepen deepen, int min, int max) {
    this.byLength.push(starts);
    this.deepen = deepen;
    this.min = min;
    this.max = max;
  }

  @Override
  public @Nullable Batch next(int wanted) {
    while (!byLength.isEmpty()) {
      Batch batch = byLength.element().next(BATCH);
      if (batch == null) {
        byLength.pop();
        continue;
      }
      int length = byLength.size() - 1;
      if (length < max) {
        byLength.push(deepen.to(length + 1, Walks.of(List.of(batch))));
      }
      if (length >= min) {
        return batch;
      }
    }
    return null;
  }
}
