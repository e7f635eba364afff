package dev.tuplegraph.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The results of a graph query. This is an immutable, thread-safe value that holds nothing: each
 * call runs the query anew, on one snapshot or in the transaction that it came from.
 *
 * @param <T> one result
 */
public sealed interface Results<T> permits LinkQuery, RowResults, GraphInternals.ResultsImpl {
  /** Reads all the results. */
  List<T> toList();

  /** Reads little more than the first result needs. */
  Optional<T> first();

  /**
   * Reads lazily. The stream holds a snapshot until it is read to its end or closed, and belongs to
   * one thread.
   */
  Stream<T> stream();
}
