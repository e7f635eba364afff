package dev.tuplegraph.core;

import java.util.List;
import java.util.Optional;

/**
 * One page of a listing or of a query's result.
 *
 * @param cursor what the selector's or query's {@code after} takes to go on; empty when nothing
 *     follows. It is URL-safe, and holds the last item's key or sort values, unencrypted.
 */
public record Page<T>(List<T> items, Optional<String> cursor) {
  public Page {
    items = List.copyOf(items);
  }
}
