package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import java.util.function.Function;

/**
 * Maps the values of a column type to single key parts, so that keys sort as the values do and
 * equal values have equal parts. It must not change while a store uses it.
 *
 * @param <T> the class of the values
 */
public interface KeyForm<T> {
  /**
   * Returns a {@code byte[]}, {@code String}, {@code Long}, {@code BigInteger}, {@code Double} or
   * {@code Boolean}.
   */
  Object toKey(T value);

  /** Reverses {@link #toKey}. An integer that fits a {@code Long} always arrives as one. */
  T fromKey(Object part);

  /** Returns the key form made of two functions that reverse each other. */
  static <T> KeyForm<T> of(Function<T, Object> toKey, Function<Object, T> fromKey) {
    Require.notNull(toKey, "toKey");
    Require.notNull(fromKey, "fromKey");
    return new KeyForm<>() {
      @Override
      public Object toKey(T value) {
        return toKey.apply(value);
      }

      @Override
      public T fromKey(Object part) {
        return fromKey.apply(part);
      }
    };
  }
}
