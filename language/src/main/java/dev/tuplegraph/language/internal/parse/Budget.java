package dev.tuplegraph.language.internal.parse;

import java.util.IdentityHashMap;
import org.antlr.v4.runtime.atn.ATNConfig;
import org.antlr.v4.runtime.atn.ATNConfigSet;
import org.antlr.v4.runtime.atn.PredictionContext;

/**
 * Limits the work of looking ahead in one reading of a statement. Every keyword may also be a name,
 * so some texts stay ambiguous to their end, at a cost that is exponential in their nesting.
 */
final class Budget {
  // A unit is the cost of passing one word along a way that is in the cache.
  private static final long BASE = 20_000_000;
  private static final long PER_WORD = 40;
  private static final long STEP = 10;

  /** The library merges and compares stacks of rules recursively. */
  private static final int MAX_STACK_DEPTH = 600;

  private static final long MAX_STACK_SIZE = 2_000_000;
  private static final int MAX_REMEMBERED = 200_000;

  /** The budget is spent. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  /** Stacks share their parts, but the library's {@code equals} walks them as if they did not. */
  private record Extent(int depth, long unsharedSize) {}

  private final IdentityHashMap<PredictionContext, Extent> extents = new IdentityHashMap<>();
  private long left;

  Budget(int words) {
    left = BASE + PER_WORD * words;
  }

  void passWord() {
    spend(1);
  }

  /** Pays for one step through the grammar. */
  void step() {
    spend(STEP);
  }

  /** Pays for going on with these readings, by the size of their stacks. */
  void follow(ATNConfigSet readings) {
    if (extents.size() > MAX_REMEMBERED) {
      extents.clear();
    }
    for (ATNConfig reading : readings) {
      spend(extent(reading.context, 0).unsharedSize() / 32);
    }
  }

  private Extent extent(PredictionContext stack, int above) {
    Extent extent = extents.get(stack);
    if (extent == null && above <= MAX_STACK_DEPTH) {
      int depth = 0;
      long size = 1;
      for (int i = 0; i < stack.size(); i++) {
        if (stack.getParent(i) != null) {
          Extent below = extent(stack.getParent(i), above + 1);
          depth = Math.max(depth, below.depth());
          size += below.unsharedSize();
        }
      }
      extent = new Extent(depth + 1, size);
      extents.put(stack, extent);
      step();
    }
    if (extent == null
        || extent.depth() > MAX_STACK_DEPTH
        || extent.unsharedSize() > MAX_STACK_SIZE) {
      throw new Exhausted();
    }
    return extent;
  }

  private void spend(long units) {
    left -= units;
    if (left < 0) {
      throw new Exhausted();
    }
  }
}
