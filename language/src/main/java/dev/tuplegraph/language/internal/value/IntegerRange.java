package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.LimitExceededException;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Evenly spaced integers, which take no memory until they are copied. */
public final class IntegerRange extends AbstractList<Long> implements RandomAccess {
  private final long first;
  private final long step;
  private final int size;

  private IntegerRange(long first, long step, int size) {
    this.first = first;
    this.step = step;
    this.size = size;
  }

  /** From {@code first} as far as {@code last}, which is included if a step lands on it. */
  public static IntegerRange of(long first, long last, long step) {
    if (step == 0) {
      throw ValueErrors.value("The step of range() cannot be 0; give a positive or negative one");
    } else if (step > 0 ? last < first : last > first) {
      return new IntegerRange(first, step, 0);
    }
    long steps =
        Long.divideUnsigned(step > 0 ? last - first : first - last, step > 0 ? step : -step);
    if (steps < 0 || steps >= Integer.MAX_VALUE) {
      throw new LimitExceededException(
          "range() would have more than the limit of "
              + Integer.MAX_VALUE
              + " elements; narrow it or take larger steps");
    }
    return new IntegerRange(first, step, (int) steps + 1);
  }

  @Override
  public Long get(int index) {
    return first + step * Objects.checkIndex(index, size);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public IntegerRange subList(int from, int to) {
    Objects.checkFromToIndex(from, to, size);
    return new IntegerRange(first + step * from, step, to - from);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    if (!(element instanceof Long value) || (step > 0 ? value < first : value > first)) {
      return false;
    }
    long distance = step > 0 ? value - first : first - value;
    long stride = step > 0 ? step : -step;
    return Long.remainderUnsigned(distance, stride) == 0
        && Long.compareUnsigned(Long.divideUnsigned(distance, stride), size) < 0;
  }
}
