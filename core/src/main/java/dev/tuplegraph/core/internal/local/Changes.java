package dev.tuplegraph.core.internal.local;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Limits;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyText;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Operations on sequences of changes in key order. */
final class Changes {
  private Changes() {}

  /** Returns a stamped copy, since the writer's array may be shared between keys and commits. */
  static Change stamped(Change change, byte[] stamp) {
    byte[] value = change.value();
    if (value == null) {
      return change;
    }
    byte[] copy = value.clone();
    System.arraycopy(stamp, 0, copy, 0, stamp.length);
    return new Change(change.key(), copy);
  }

  /** Stamps ingested changes as they pass, and holds them to the limits and to their order. */
  static Iterator<Change> checked(Iterator<Change> changes, byte[] stamp, Runnable checkOpen) {
    return new Iterator<>() {
      private byte @Nullable [] previous;

      @Override
      public boolean hasNext() {
        return changes.hasNext();
      }

      @Override
      public Change next() {
        checkOpen.run();
        Change change = changes.next();
        byte[] key = change.key();
        if (previous != null && Bytes.compare(previous, key) >= 0) {
          throw new InvalidInputException("Ingested key " + KeyText.of(key) + " is out of order");
        }
        previous = key;
        Limits.checkKey(key);
        if (change.value() != null) {
          Limits.checkValue(key, change.value());
        }
        return stamped(change, stamp);
      }
    };
  }

  /** Merges two sequences. Where both have a key, {@code over} wins. */
  static Iterator<Change> merge(Iterator<Change> under, Iterator<Change> over) {
    return new Iterator<>() {
      private @Nullable Change low = Change.poll(under);
      private @Nullable Change high = Change.poll(over);

      @Override
      public boolean hasNext() {
        return low != null || high != null;
      }

      @Override
      public Change next() {
        int order = low == null ? 1 : high == null ? -1 : Bytes.compare(low.key(), high.key());
        Change next = order < 0 ? low : high;
        if (next == null) {
          throw new NoSuchElementException();
        }
        low = order <= 0 ? Change.poll(under) : low;
        high = order >= 0 ? Change.poll(over) : high;
        return next;
      }
    };
  }
}
