package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.schema.KeyForm;
import java.util.Optional;
import java.util.function.Function;

/** A type whose stored form is also its key form. */
final class ScalarType<T> extends BuiltInType<T> {
  private final Function<Object, T> normaliser;
  private final KeyForm<T> form;

  ScalarType(
      String name,
      Class<T> javaType,
      Function<Object, T> normaliser,
      Function<T, Object> toStored,
      Function<Object, T> fromStored) {
    super(name, javaType);
    this.normaliser = normaliser;
    this.form = KeyForm.of(toStored, fromStored);
  }

  @Override
  public T normalise(Object value) {
    return normaliser.apply(value);
  }

  @Override
  public Object toStored(T value) {
    return form.toKey(value);
  }

  @Override
  public T fromStored(Object stored) {
    return form.fromKey(stored);
  }

  @Override
  public Optional<KeyForm<T>> keyForm() {
    return Optional.of(form);
  }
}
