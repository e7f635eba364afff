package dev.tuplegraph.schema.internal.mapping;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.type.RowAccess;
import dev.tuplegraph.schema.internal.type.RowShape;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and builds the records of one class, matching components to columns by name. Thread-safe.
 *
 * @param <T> the record class
 */
public final class RecordMapper<T> {
  private static final ClassCache<RecordMapper<?>> MAPPERS = new ClassCache<>(RecordMapper::new);

  private final Class<T> type;
  private final RecordComponent[] components;
  private final RowShape shape;
  private final MethodHandle[] accessors;
  private final MethodHandle constructor;
  private final List<UnaryOperator<Object>> converters;
  private final boolean[] primitive;

  private RecordMapper(Class<T> type) {
    if (!type.isRecord()) {
      throw new InvalidInputException(
          type.getName() + " is not a record; rows are read and written as records or as Row");
    }
    this.type = type;
    components = type.getRecordComponents();
    shape = RowShape.of(Arrays.stream(components).map(RecordComponent::getName).toList());
    converters =
        Arrays.stream(components).map(c -> ComponentValues.converter(c.getGenericType())).toList();
    accessors = new MethodHandle[components.length];
    primitive = new boolean[components.length];
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      for (int i = 0; i < components.length; i++) {
        Method accessor = components[i].getAccessor();
        accessor.trySetAccessible();
        accessors[i] = lookup.unreflect(accessor).asType(MethodType.genericMethodType(1));
        primitive[i] = components[i].getType().isPrimitive();
      }
      Constructor<T> canonical =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      canonical.trySetAccessible();
      constructor =
          lookup
              .unreflectConstructor(canonical)
              .asType(MethodType.genericMethodType(components.length))
              .asSpreader(Object[].class, components.length);
    } catch (ReflectiveOperationException e) {
      throw new InvalidInputException(
          "The record "
              + type.getName()
              + " cannot be reached; open its package to dev.tuplegraph.schema",
          e);
    }
  }

  @SuppressWarnings("unchecked") // The map holds each class's own mapper.
  public static <T> RecordMapper<T> of(Class<T> type) {
    return (RecordMapper<T>) MAPPERS.get(type);
  }

  /** Returns a {@link Row} as it is, and a record or a map as the row of its components. */
  public static Row toRow(@Nullable Object value) {
    if (value instanceof Row row) {
      return row;
    } else if (value instanceof Record) {
      return of(value.getClass()).read(value);
    } else if (value instanceof Map<?, ?> map) {
      return Row.of(
          map.entrySet().stream()
              .flatMap(entry -> Stream.<@Nullable Object>of(entry.getKey(), entry.getValue()))
              .toArray());
    }
    throw ValueText.expected("a Row or a record", value);
  }

  /** The names of the components. */
  public RowShape shape() {
    return shape;
  }

  /** The declared type of the component at a position. */
  public Type componentType(int position) {
    return components[position].getGenericType();
  }

  /** Whether the component of this name has a primitive type, and so cannot be left null. */
  public boolean isPrimitive(String component) {
    int position = shape.indexOf(component);
    return position >= 0 && primitive[position];
  }

  /** For each component, the position of its column in {@code columns}. */
  public int[] positionsIn(RowShape columns) {
    int[] positions = new int[components.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = columns.indexOf(components[i].getName());
      if (positions[i] < 0) {
        throw new InvalidInputException(
            "The component " + name(i) + " has no column of its name among " + columns);
      }
    }
    return positions;
  }

  /** Builds a record from the columns named after its components; others are ignored. */
  public T build(Row row) {
    return build(row, positionsIn(RowAccess.shapeOf(row)));
  }

  /** As {@link #build(Row)}, with the {@link #positionsIn} the row's shape worked out before. */
  public T build(Row row, int[] positions) {
    @Nullable Object[] arguments = new Object[positions.length];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = argument(i, row.get(positions[i]));
    }
    try {
      return type.cast((Object) constructor.invokeExact(arguments));
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new InvalidInputException("The constructor of " + type.getName() + " failed", e);
    }
  }

  private @Nullable Object argument(int component, @Nullable Object value) {
    if (value == null && primitive[component]) {
      throw new InvalidInputException(
          "The primitive component " + name(component) + " cannot hold its column's null; box it");
    }
    try {
      return value == null ? null : converters.get(component).apply(value);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "The component " + name(component) + " cannot hold its column: " + e.getMessage(), e);
    }
  }

  private Row read(Object record) {
    @Nullable Object[] values = new Object[accessors.length];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = (Object) accessors[i].invokeExact(record);
      }
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new InvalidInputException("An accessor of " + type.getName() + " failed", e);
    }
    return shape.row(values);
  }

  private String name(int component) {
    return type.getSimpleName() + "." + components[component].getName();
  }
}
