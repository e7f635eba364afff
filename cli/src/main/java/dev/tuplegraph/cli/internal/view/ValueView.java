package dev.tuplegraph.cli.internal.view;

import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.PathValue;
import dev.tuplegraph.language.RelationshipValue;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import java.time.LocalDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows the values of a statement's result to a program, in forms that JSON and CSV can hold. */
public final class ValueView {
  private final Schema schema;

  public ValueView(Schema schema) {
    this.schema = schema;
  }

  public Map<String, @Nullable Object> show(Row row) {
    return members(row.toMap());
  }

  private @Nullable Object show(@Nullable Object value) {
    if (value instanceof NodeValue node) {
      Map<String, @Nullable Object> shown = NodeView.identity(node.ref(), schema);
      shown.putAll(members(node.properties()));
      shown.put("~labels", node.labels());
      return shown;
    } else if (value instanceof RelationshipValue relationship) {
      return relationship(relationship);
    } else if (value instanceof PathValue path) {
      return show(Row.of("nodes", path.nodes(), "relationships", path.relationships()));
    } else if (value instanceof Map<?, ?> map) {
      return members(map);
    } else if (value instanceof List<?> list) {
      return list.stream().map(this::show).toList();
    }
    return value == null ? null : withSeconds(value);
  }

  private Map<String, @Nullable Object> relationship(RelationshipValue relationship) {
    Map<String, @Nullable Object> shown = new LinkedHashMap<>();
    shown.put("~type", relationship.type());
    shown.put("~from", NodeView.identity(relationship.start(), schema));
    shown.put("~to", NodeView.identity(relationship.end(), schema));
    shown.putAll(members(relationship.properties()));
    return shown;
  }

  private Map<String, @Nullable Object> members(Map<?, ?> map) {
    Map<String, @Nullable Object> shown = new LinkedHashMap<>();
    map.forEach((name, member) -> shown.put(String.valueOf(name), show(member)));
    return shown;
  }

  /** The text of a time that would leave out zero seconds by itself. Other values stay. */
  static Object withSeconds(Object value) {
    if (value instanceof ZonedDateTime time) {
      return DateTimeFormatter.ISO_ZONED_DATE_TIME.format(time);
    } else if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    return value instanceof OffsetTime time
        ? DateTimeFormatter.ISO_OFFSET_TIME.format(time)
        : value;
  }
}
