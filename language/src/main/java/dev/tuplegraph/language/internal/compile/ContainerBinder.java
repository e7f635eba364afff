package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.language.internal.model.Entities;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.value.Containers;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.value.ValueLimits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds what makes lists and maps, and what takes their parts. */
record ContainerBinder(ExprBinder binder) {

  Bound bind(Expr expression) {
    if (expression instanceof Expr.ListOf list) {
      return list(binder.bindAll(list.elements()));
    } else if (expression instanceof Expr.MapOf map) {
      return map(map.entries(), null, false);
    } else if (expression instanceof Expr.MapProjection projection) {
      Bound subject =
          binder.bind(projection.subject(), ValueKind.NODE, ValueKind.RELATIONSHIP, ValueKind.MAP);
      return map(projection.entries(), binder.compilation().asStored(subject), projection.all());
    } else if (expression instanceof Expr.Index index) {
      Bound subject =
          binder.bind(
              index.subject(),
              ValueKind.LIST,
              ValueKind.MAP,
              ValueKind.NODE,
              ValueKind.RELATIONSHIP);
      Bound place = binder.bind(index.index());
      return Bound.of(
          ValueKind.ANY,
          tuple -> element(tuple, subject.read(tuple), place.read(tuple)),
          binder.compilation().asStored(subject),
          place);
    }
    Expr.Slice slice = (Expr.Slice) expression;
    Bound list = binder.bind(slice.subject(), ValueKind.LIST);
    Bound from =
        slice.from() == null ? Bound.constant(0L) : binder.bind(slice.from(), ValueKind.INTEGER);
    Bound to =
        slice.to() == null
            ? Bound.constant(Long.MAX_VALUE)
            : binder.bind(slice.to(), ValueKind.INTEGER);
    return Bound.of(
        ValueKind.LIST,
        tuple -> Containers.slice(list.read(tuple), from.read(tuple), to.read(tuple)),
        list,
        from,
        to);
  }

  static Bound list(List<Bound> elements) {
    Set<ValueKind> kinds = elements.stream().map(Bound::kind).collect(Collectors.toSet());
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          List<@Nullable Object> values = new ArrayList<>(elements.size());
          for (int i = 0; i < elements.size(); i++) {
            values.add(elements.get(i).read(tuple));
          }
          ValueLimits.checkNesting(values);
          return values;
        };
    return Bound.of(ValueKind.LIST, reader, elements)
        .withElements(kinds.size() == 1 ? kinds.iterator().next() : ValueKind.ANY, List.of());
  }

  private Bound map(Map<String, Expr> entries, @Nullable Bound subject, boolean all) {
    List<String> keys = List.copyOf(entries.keySet());
    List<Bound> values = binder.bindAll(entries.values());
    Bound absent = subject == null ? Bound.constant(false) : OperatorBinder.isNull(subject, true);
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          if (Boolean.TRUE.equals(absent.read(tuple))) {
            return null;
          }
          Map<Object, @Nullable Object> map = new LinkedHashMap<>();
          if (all) {
            map.putAll(
                Entities.properties(
                    tuple.view(),
                    Objects.requireNonNull(Objects.requireNonNull(subject).read(tuple))));
          }
          for (int i = 0; i < keys.size(); i++) {
            map.put(keys.get(i), values.get(i).read(tuple));
          }
          ValueLimits.checkNesting(map);
          return map;
        };
    return Bound.of(
        ValueKind.MAP, reader, Stream.concat(Stream.of(absent), values.stream()).toList());
  }

  private static @Nullable Object element(
      Tuple tuple, @Nullable Object subject, @Nullable Object place) {
    if (subject == null || place == null) {
      return null;
    } else if (!(subject instanceof Map
        || subject instanceof NodeId
        || subject instanceof EdgeId)) {
      return Containers.element(subject, place);
    } else if (place instanceof String key) {
      return Entities.member(tuple.view(), subject, key);
    }
    throw Entities.expected("a string as the key", place);
  }
}
