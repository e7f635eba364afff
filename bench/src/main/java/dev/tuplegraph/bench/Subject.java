package dev.tuplegraph.bench;

import java.nio.file.Path;
import java.util.Set;

/** A system under test. It is opened and closed several times on one folder. */
interface Subject {
  /** How a system is opened. */
  enum Setting {
    /** A commit survives a power cut. */
    DURABLE,
    /** As {@link #DURABLE}, without caches of decoded data. */
    UNCACHED,
    /** A commit survives a killed process. */
    BUFFERED
  }

  /** The workloads that this system can run, at the durability they ask for. */
  Set<Workload> workloads();

  /** Writes the files that a system loads from. This comes before all else, and is not timed. */
  default void prepareLoad(Dataset data) throws Exception {}

  void open(Path folder, Setting setting) throws Exception;

  /**
   * Stores the people and the edges with all indexes and constraints, durably, into a new store.
   */
  void loadGraph(Dataset data) throws Exception;

  /** Called only for a workload of {@link Workload.Stage#SALES}. */
  default void loadSales(Dataset data) throws Exception {
    throw new UnsupportedOperationException("loadSales");
  }

  /** Called only for a workload of {@link Workload.Stage#POSTS}. */
  default void loadPosts(Dataset data) throws Exception {
    throw new UnsupportedOperationException("loadPosts");
  }

  /** Returns a session that lasts until {@link #close}. */
  Session session() throws Exception;

  void close() throws Exception;
}
