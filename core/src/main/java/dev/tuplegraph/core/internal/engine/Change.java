package dev.tuplegraph.core.internal.engine;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A key's new value, or null for its removal. The arrays are shared and never changed. */
public record Change(byte[] key, byte @Nullable [] value) {
  /** The next change, or null after the last. */
  public static @Nullable Change poll(Iterator<Change> changes) {
    return changes.hasNext() ? changes.next() : null;
  }
}
