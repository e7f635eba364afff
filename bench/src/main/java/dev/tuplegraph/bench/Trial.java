package dev.tuplegraph.bench;

/** One system's part in a {@link Contest}. */
interface Trial {
  /** What a system is asked to do, and what it replies. */
  enum Step {
    /** Loads and closes the store, and replies with the nanoseconds that this took. */
    LOAD_GRAPH,
    /** Replies with the bytes of the closed store's folder and all below it. */
    MEASURE_FOLDER,
    /** Adds the data that the workload's stage needs beyond the graph. */
    LOAD_STAGE,
    /** Starts the workload's fixed series of calls. */
    BEGIN_ANSWERS,
    /** Replies with the result of the next call of that series. */
    ANSWER,
    /** Warms the caches and the compiled code for the workload. */
    WARM,
    /** Replies with the figure of one iteration of the workload last warmed, in nanoseconds. */
    TIME
  }

  Number take(Step step, Workload workload) throws Exception;
}
