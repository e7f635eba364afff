package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.ColumnType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An unmodifiable list of one type. It has no key form: an index holds its elements. */
public final class ArrayType<T> extends BuiltInType<List<T>> {
  private final ColumnType<T> element;

  public ArrayType(ColumnType<T> element) {
    super("array(" + element.name() + ")", List.class);
    this.element = element;
  }

  public ColumnType<T> element() {
    return element;
  }

  @Override
  public List<T> normalise(Object value) {
    List<T> list = new ArrayList<>();
    if (value instanceof Collection<?> elements) {
      elements.forEach(each -> list.add(normaliseElement(each)));
    } else if (value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        list.add(normaliseElement(Array.get(value, i)));
      }
    } else {
      throw ValueText.expected("a list of " + element.name(), value);
    }
    return Collections.unmodifiableList(list);
  }

  private T normaliseElement(@Nullable Object value) {
    if (value == null) {
      throw new InvalidInputException("an array cannot hold null");
    }
    return element.normalise(value);
  }

  @Override
  public void validate(List<T> value) {
    value.forEach(element::validate);
  }

  @Override
  public Object toStored(List<T> value) {
    return value.stream().map(element::toStored).toList();
  }

  @Override
  public List<T> fromStored(Object stored) {
    return ((List<?>) stored).stream().map(element::fromStored).toList();
  }
}
