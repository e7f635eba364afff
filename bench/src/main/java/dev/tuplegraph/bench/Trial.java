package dev.tuplegraph.bench;

/** One system's part in a {@link Contest}. */
interface Trial {
  /** What a system is asked to do, and what it replies. */
  enum Step {
    /** Replies with the nanoseconds that it took. */
    LOAD_GRAPH,
    /** Closes the store and replies with its bytes. */
    MEASURE_FOLDER,
    LOAD_SALES,
    /** Replies with a digest of the results of a fixed series of calls. */
    ANSWER,
    /** Warms the caches and the compiled code for the workload. */
    WARM,
    /** Replies with the figure of one iteration of the workload last warmed, in nanoseconds. */
    TIME
  }

  Number take(Step step, Workload workload) throws Exception;
}
