package dev.tuplegraph.graph.internal.match;

import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Matches that are worked out as they are asked for. */
@FunctionalInterface
interface Flow {
  /** The next chunk, which may be empty; null after the last, and from then on. */
  @Nullable Chunk next();

  /** Counts all matches of a flow that has not been read from. */
  default long count() {
    long count = 0;
    for (Chunk chunk = next(); chunk != null; chunk = next()) {
      count += chunk.size();
    }
    return count;
  }

  static Flow of(Chunk only) {
    Iterator<Chunk> chunks = List.of(only).iterator();
    return () -> chunks.hasNext() ? chunks.next() : null;
  }

  /** The flow with each chunk cut down by {@code filter}. */
  default Flow filtered(UnaryOperator<Chunk> filter) {
    return () -> {
      Chunk chunk = next();
      return chunk == null || chunk.size() == 0 ? chunk : filter.apply(chunk);
    };
  }
}
