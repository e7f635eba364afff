package dev.tuplegraph.language.internal.front;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.RelationshipValue;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.mapping.RecordMapper;
import dev.tuplegraph.schema.internal.type.RowAccess;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes records of result rows. */
final class Records {

  private Records() {}

  /**
   * Components are named after columns. A row of just one node, relationship or map gives its
   * properties instead, and so does such a value for a component that is a record.
   */
  static <T extends Record> Function<Row, T> mapper(Class<T> recordClass) {
    Require.notNull(recordClass, "recordClass");
    RecordMapper<T> mapper = RecordMapper.of(recordClass);
    return new Mapping<>(recordClass, mapper);
  }

  /** For the rows of one run, which all have the same columns. */
  private static final class Mapping<T> implements Function<Row, T> {
    private final Class<T> recordClass;
    private final RecordMapper<T> mapper;
    private int @Nullable [] positions;

    Mapping(Class<T> recordClass, RecordMapper<T> mapper) {
      this.recordClass = recordClass;
      this.mapper = mapper;
    }

    @Override
    public T apply(Row row) {
      boolean whole = row.columns().size() == 1 && mapper.shape().indexOf(row.columns().get(0)) < 0;
      Map<?, ?> members = whole ? members(row.get(0)) : null;
      if (members != null) {
        return mapper.build(fitted(recordClass, members));
      }
      positions = positions != null ? positions : mapper.positionsIn(RowAccess.shapeOf(row));
      for (int position : positions) {
        Object value = row.get(position);
        if (!(value instanceof String || value instanceof Number)
            && (value instanceof List || members(value) != null)) {
          return mapper.build(fitted(recordClass, row.toMap()));
        }
      }
      return mapper.build(row, positions);
    }
  }

  private static @Nullable Map<?, ?> members(@Nullable Object value) {
    if (value instanceof NodeValue node) {
      return node.properties();
    }
    return value instanceof RelationshipValue edge
        ? edge.properties()
        : value instanceof Map<?, ?> map ? map : null;
  }

  private static Row fitted(Class<?> recordClass, Map<?, ?> members) {
    RecordMapper<?> mapper = RecordMapper.of(recordClass);
    List<String> names = mapper.shape().columns();
    @Nullable Object[] values = new Object[names.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = fitted(mapper.componentType(i), members.get(names.get(i)));
    }
    return mapper.shape().row(values);
  }

  private static @Nullable Object fitted(Type type, @Nullable Object value) {
    Map<?, ?> members = members(value);
    if (type instanceof Class<?> plain && plain.isRecord() && members != null) {
      return fitted(plain, members);
    }
    Type inner =
        type instanceof ParameterizedType generic
            ? generic.getActualTypeArguments()[generic.getActualTypeArguments().length - 1]
            : type instanceof Class<?> array ? array.getComponentType() : null;
    if (inner != null && value instanceof List<?> list) {
      return list.stream().map(element -> fitted(inner, element)).toList();
    } else if (inner != null && members != null) {
      Map<Object, @Nullable Object> map = new LinkedHashMap<>();
      members.forEach((key, member) -> map.put(key, fitted(inner, member)));
      return map;
    }
    return type == NodeRef.class && value instanceof NodeValue node ? node.ref() : value;
  }
}
