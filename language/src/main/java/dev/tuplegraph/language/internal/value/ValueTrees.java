package dev.tuplegraph.language.internal.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Copies lists and maps with a change to each value that is not null. */
final class ValueTrees {
  private ValueTrees() {}

  /** Returns the list itself if {@code change} returns each element itself. */
  static List<?> changed(List<?> list, UnaryOperator<Object> change) {
    ValueLimits.checkListSize(list.size());
    List<@Nullable Object> copy = null;
    int position = 0;
    for (Object element : list) {
      Object changed = element == null ? null : change.apply(element);
      if (changed != element) {
        copy = copy == null ? new ArrayList<>(list) : copy;
        copy.set(position, changed);
      }
      position++;
    }
    return copy == null ? list : Collections.unmodifiableList(copy);
  }

  /** Returns the map itself if {@code change} returns each value itself. */
  static Map<?, ?> changed(Map<?, ?> map, UnaryOperator<Object> change) {
    Map<Object, @Nullable Object> copy = null;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object value = entry.getValue();
      Object changed = value == null ? null : change.apply(value);
      if (changed != value) {
        copy = copy == null ? new LinkedHashMap<>(map) : copy;
        copy.put(entry.getKey(), changed);
      }
    }
    return copy == null ? map : Collections.unmodifiableMap(copy);
  }
}
