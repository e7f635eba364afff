package dev.tuplegraph.schema;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Names a column by the accessor of a record component, such as {@code Person::city}. The method is
 * never called. A lambda, or a reference to any other method, is refused.
 *
 * @param <T> the record
 */
@FunctionalInterface
public interface Accessor<T> extends Serializable {
  @Nullable Object get(T record);
}
