package dev.tuplegraph.schema;

import dev.tuplegraph.core.InvalidInputException;
import java.util.Optional;

/**
 * What a column holds. {@link Types} has the built-in types; implement this to add your own.
 *
 * <p>Implementations must be thread-safe and deterministic. No method is ever given null. Two types
 * are the same if their names are. A later release adds only default methods.
 *
 * @param <T> the class of the values that rows show
 */
public interface ColumnType<T> {
  /** The name that the store records. It must not change while a store uses the type. */
  String name();

  /** The class of the values that {@link #normalise} returns. */
  Class<? super T> javaType();

  /**
   * Turns any accepted form of a value, including a {@code T}, into its one canonical form. It is
   * applied to values written and to the operands of conditions.
   *
   * @throws InvalidInputException if the value is no form of this type
   */
  T normalise(Object value);

  /**
   * Checks the limits of the type, such as a length, before a normalised value is written.
   *
   * @throws InvalidInputException if the value may not be stored
   */
  default void validate(T value) {}

  /**
   * Returns what to store: a {@code String}, {@code Long}, {@code BigInteger}, {@code BigDecimal},
   * {@code Double}, {@code Boolean} or {@code byte[]}, or a list or string-keyed map of these.
   */
  Object toStored(T value);

  /** Reverses {@link #toStored}. An integer that fits a {@code Long} always arrives as one. */
  T fromStored(Object stored);

  /** How values appear in keys. Without one, a column cannot be part of a key or an index. */
  default Optional<KeyForm<T>> keyForm() {
    return Optional.empty();
  }
}
