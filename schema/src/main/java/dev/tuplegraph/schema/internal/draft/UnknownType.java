package dev.tuplegraph.schema.internal.draft;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.KeyForm;
import dev.tuplegraph.schema.SchemaException;
import java.util.Optional;

/**
 * Stands in for a custom type that the store records but this process lacks. Values can be read, in
 * their stored form, but not written or compared.
 */
public record UnknownType(String name) implements ColumnType<Object> {
  @Override
  public Class<Object> javaType() {
    return Object.class;
  }

  @Override
  public Object normalise(Object value) {
    throw new SchemaException(
        "the custom type '"
            + name
            + "' is unknown here; open the store with a schema that uses it");
  }

  @Override
  public Object toStored(Object value) {
    return value;
  }

  @Override
  public Object fromStored(Object stored) {
    return stored;
  }

  @Override
  public Optional<KeyForm<Object>> keyForm() {
    return Optional.of(KeyForm.of(value -> value, part -> part));
  }
}
