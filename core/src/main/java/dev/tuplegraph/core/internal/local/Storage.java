package dev.tuplegraph.core.internal.local;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.Source;
import dev.tuplegraph.core.internal.key.KeyRange;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Ordered bytes with snapshots and atomic writes, and no notion of conflict. One thread writes at a
 * time; every other method may be called at any time, even during or after {@link #close}.
 */
public interface Storage extends AutoCloseable {
  /** Returns the present state, which stays readable until it is closed. */
  View view();

  /** Clears the ranges, then applies the changes, all or nothing. */
  void write(List<KeyRange> cleared, List<Change> changes);

  /** Applies any number of changes in ascending key order, all or nothing, and durably. */
  void ingest(Iterator<Change> sorted);

  /** Returns once every earlier write is on disk. */
  void sync();

  /** See {@link Engine#compact}. Writes may go on meanwhile. */
  void compact();

  /** See {@link Engine#folder}. */
  default Optional<Path> folder() {
    return Optional.empty();
  }

  /**
   * A count that grows with each {@link #write}. As {@link Engine#mark}, it outlasts a sound
   * closing.
   */
  default OptionalLong writes() {
    return OptionalLong.empty();
  }

  /** See {@link Engine#sizes}. */
  Map<String, Long> sizes();

  @Override
  void close();

  /** A state of the storage. Thread-safe. */
  interface View extends Source, AutoCloseable {
    @Override
    void close();
  }
}
