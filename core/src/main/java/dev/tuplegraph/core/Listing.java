package dev.tuplegraph.core;

import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The entries or keys that a {@link Selector} picks. Each iteration reads one snapshot, lazily and
 * in bounded memory, and needs no closing. Inside a transaction, use it before that ends. Users do
 * not implement this interface.
 */
public interface Listing<E> extends Iterable<E> {
  /** Reads up to the selector's limit, and says where to go on. */
  Page<E> page();

  /** The cursor that resumes after {@code key}, for a caller that stops iterating there. */
  String cursorAfter(Key key);

  default List<E> toList() {
    return page().items();
  }

  default Stream<E> stream() {
    return StreamSupport.stream(spliterator(), false);
  }

  /**
   * One page of a listing.
   *
   * @param cursor for {@link Selector#after}; empty when nothing follows. After a full page it can
   *     lead to an empty one.
   */
  record Page<E>(List<E> items, String cursor) {}
}
