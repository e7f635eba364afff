package dev.tuplegraph.language.internal.model;

import dev.tuplegraph.language.internal.value.Equivalence;
import dev.tuplegraph.language.internal.value.SpillForm;
import dev.tuplegraph.language.internal.value.TotalOrder;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.KeyForm;
import dev.tuplegraph.schema.internal.expr.OwnOrder;
import java.util.Optional;

/** The type under which the engine sorts, groups and spills the values of the language. */
public final class AnyType implements ColumnType<Object>, OwnOrder {
  public static final ColumnType<Object> ANY = new AnyType();

  private static final KeyForm<Object> SORTABLE =
      KeyForm.of(
          TotalOrder::sortable,
          part -> {
            throw new IllegalStateException("A sort key is never read back");
          });

  private AnyType() {}

  @Override
  public String name() {
    return "any";
  }

  @Override
  public Class<Object> javaType() {
    return Object.class;
  }

  @Override
  public Object normalise(Object value) {
    return value;
  }

  @Override
  public Object toStored(Object value) {
    return SpillForm.toStored(value);
  }

  @Override
  public Object fromStored(Object stored) {
    return SpillForm.fromStored(stored);
  }

  @Override
  public Optional<KeyForm<Object>> keyForm() {
    return Optional.of(SORTABLE);
  }

  @Override
  public int compare(Object a, Object b) {
    return TotalOrder.compare(a, b);
  }

  @Override
  public Object identity(Object value) {
    return Equivalence.identity(value);
  }
}
