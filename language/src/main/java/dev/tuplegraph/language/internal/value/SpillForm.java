package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.language.internal.temporal.TemporalText;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Turns any value into a tree of plain ones, and back, for a query that spills to disk. Whatever is
 * neither plain nor a list becomes a map of one entry, whose key tells what it was.
 */
public final class SpillForm {
  private SpillForm() {}

  public static Object toStored(Object value) {
    return switch (ValueKind.of(value)) {
      case LIST -> ValueTrees.changed((List<?>) value, SpillForm::toStored);
      case MAP -> Map.of("map", ValueTrees.changed((Map<?, ?>) value, SpillForm::toStored));
      case NODE -> Map.of("node", ((NodeId) value).key().bytes());
      case RELATIONSHIP -> Map.of("edge", TotalOrder.parts(value));
      case PATH ->
          Map.of(
              "path",
              List.of(toStored(((PathId) value).nodes()), toStored(((PathId) value).edges())));
      default -> {
        String function = TemporalText.function(value);
        yield function == null ? value : Map.of(function, TemporalText.of(value));
      }
    };
  }

  public static Object fromStored(Object stored) {
    if (stored instanceof List<?> list) {
      return ValueTrees.changed(list, SpillForm::fromStored);
    }
    if (!(stored instanceof Map<?, ?> tagged)) {
      return stored;
    }
    Map.Entry<?, ?> entry = tagged.entrySet().iterator().next();
    String tag = (String) entry.getKey();
    Object content = entry.getValue();
    return switch (tag) {
      case "map" -> ValueTrees.changed((Map<?, ?>) content, SpillForm::fromStored);
      case "node" -> NodeId.of((byte[]) content);
      case "edge" -> edge((List<?>) content);
      case "path" ->
          new PathId(
              all(((List<?>) content).get(0), NodeId.class),
              all(((List<?>) content).get(1), EdgeId.class));
      default -> Objects.requireNonNull(TemporalText.read(tag, (String) content));
    };
  }

  private static EdgeId edge(List<?> parts) {
    return new EdgeId(
        (String) parts.get(1),
        new ByteKey((byte[]) parts.get(0)),
        parts.get(2) instanceof byte[] target ? new ByteKey(target) : null);
  }

  private static <T> List<T> all(Object stored, Class<T> type) {
    return ((List<?>) stored).stream().map(each -> type.cast(fromStored(each))).toList();
  }
}
