package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.graph.internal.link.LinkReader;
import dev.tuplegraph.graph.internal.link.PartialLink;
import java.util.Iterator;

/** A run of keys that leads to every relation that a query can match, and perhaps to others. */
interface Route {
  /** Reads lazily; {@code expected} is how many relations the caller will probably take. */
  Iterator<PartialLink> open(LinkReader reader, int expected);

  /** Whether the relations arrive in the query's order. */
  default boolean isOrdered() {
    return false;
  }

  String describe();
}
