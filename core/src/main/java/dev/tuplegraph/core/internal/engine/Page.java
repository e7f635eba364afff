package dev.tuplegraph.core.internal.engine;

import java.util.List;

/**
 * The start of a scanned range.
 *
 * @param more whether the scan stopped before the end of the range, at its limit or at about {@link
 *     #MAX_BYTES}. If so there is at least one entry, and the scan goes on beyond the last.
 */
public record Page(List<KeyValue> entries, boolean more) {
  /** Keeps a page of large values small. */
  public static final int MAX_BYTES = 4 << 20;

  public static final Page EMPTY = new Page(List.of(), false);

  public byte[] lastKey() {
    return entries.get(entries.size() - 1).key();
  }
}
