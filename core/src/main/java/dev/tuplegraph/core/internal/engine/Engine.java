package dev.tuplegraph.core.internal.engine;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * Ordered byte keys under serializable transactions. Thread-safe.
 *
 * <p>Every value starts with {@link #STAMP_BYTES} bytes that belong to the engine: a writer leaves
 * them zero, and the commit fills in its versionstamp.
 */
public interface Engine extends AutoCloseable {
  /** The length of a versionstamp. */
  int STAMP_BYTES = 10;

  /** Starts a transaction, which the caller must close. */
  EngineTransaction begin(Mode mode);

  /** The answer never changes while the engine is open. */
  boolean has(Capability capability);

  /**
   * The feed of every commit, if the engine hears of them all. Without a feed, nothing that was
   * read may be kept beyond its transaction.
   */
  Optional<CommitFeed> feed();

  /** Whether each read is a round trip, so that few large reads beat many small ones. */
  default boolean isRemote() {
    return !has(Capability.LOCAL_READS);
  }

  /** The folder of an embedded store, in which layers may keep derived files. */
  default Optional<Path> folder() {
    return Optional.empty();
  }

  /**
   * Names the stored state of a {@link #folder}: it is the same after reopening, and differs after
   * any commit. Once the engine has closed it names the last state, or is empty if that may not be
   * on disk.
   */
  default Optional<String> mark() {
    return Optional.empty();
  }

  Counters counters();

  /** Approximate sizes by name, such as {@code diskBytes}. */
  Map<String, Long> sizes();

  /** Frees the space of deleted and replaced data, as far as that is up to this engine. */
  void compact();

  /** Waits for calls in flight, then frees everything. Open transactions fail on their next use. */
  @Override
  void close();
}
