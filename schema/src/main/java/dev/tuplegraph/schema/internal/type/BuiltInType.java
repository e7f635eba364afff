package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.schema.ColumnType;
import org.jspecify.annotations.Nullable;

/** What all built-in types share: a name, and equality by that name. */
public abstract class BuiltInType<T> implements ColumnType<T> {
  private final String name;
  private final Class<? super T> javaType;

  BuiltInType(String name, Class<? super T> javaType) {
    this.name = name;
    this.javaType = javaType;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Class<? super T> javaType() {
    return javaType;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof BuiltInType<?> type && name.equals(type.name);
  }

  @Override
  public final int hashCode() {
    return name.hashCode();
  }

  @Override
  public final String toString() {
    return name;
  }
}
