package dev.tuplegraph.language.tck;

import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.PathValue;
import dev.tuplegraph.language.RelationshipValue;
import dev.tuplegraph.schema.NodeRef;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes expected and actual values so that those the TCK holds equal have the same text. */
enum Notation {
  EXACT,
  LISTS_IN_ANY_ORDER;

  String of(Object value) {
    if (value == null || value instanceof Boolean || value instanceof Long) {
      return String.valueOf(value);
    } else if (value instanceof Double number) {
      // The TCK expects 0.0 of -0.0.
      return Double.toString(number + 0.0);
    } else if (value instanceof String text) {
      return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    } else if (isTemporal(value)) {
      return of(value.toString());
    } else if (value instanceof List<?> list) {
      Stream<String> elements = list.stream().map(this::of);
      return (this == EXACT ? elements : elements.sorted())
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> name((String) entry.getKey()) + ": " + of(entry.getValue()))
          .sorted()
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return element(value);
  }

  /** The text of each of these is ISO 8601 without zero seconds, which is how the TCK writes it. */
  private static boolean isTemporal(Object value) {
    return value instanceof LocalDate
        || value instanceof LocalTime
        || value instanceof OffsetTime
        || value instanceof LocalDateTime
        || value instanceof ZonedDateTime
        || value instanceof DurationValue;
  }

  private String element(Object value) {
    if (value instanceof Cells.Node node) {
      return node(node.labels(), node.properties());
    } else if (value instanceof NodeValue node) {
      return node(node.labels(), node.properties());
    } else if (value instanceof Cells.Relationship relationship) {
      return "[:" + name(relationship.type()) + " " + of(relationship.properties()) + "]";
    } else if (value instanceof RelationshipValue relationship) {
      return of(new Cells.Relationship(relationship.type(), relationship.properties()));
    } else if (value instanceof Cells.Walk walk) {
      StringBuilder text = new StringBuilder("<").append(of(walk.start()));
      walk.hops().forEach(hop -> text.append(hop(hop.relationship(), hop.forward(), hop.to())));
      return text.append('>').toString();
    } else if (value instanceof PathValue path) {
      return path(path);
    }
    return "a " + value.getClass().getName() + " " + value;
  }

  private String node(List<String> labels, Map<String, Object> properties) {
    return labels.stream()
        .sorted()
        .map(label -> ":" + name(label) + " ")
        .collect(Collectors.joining("", "(", of(properties) + ")"));
  }

  private String path(PathValue path) {
    List<NodeValue> nodes = path.nodes();
    if (nodes.size() != path.relationships().size() + 1) {
      return "a path of " + of(nodes) + " and " + of(path.relationships());
    }
    StringBuilder text = new StringBuilder("<").append(of(nodes.get(0)));
    for (int i = 1; i < nodes.size(); i++) {
      RelationshipValue relationship = path.relationships().get(i - 1);
      List<NodeRef> ends = List.of(relationship.start(), relationship.end());
      NodeRef from = nodes.get(i - 1).ref();
      NodeRef to = nodes.get(i).ref();
      boolean forward = ends.equals(List.of(from, to));
      text.append(forward || ends.equals(List.of(to, from)) ? "" : " not joined by ");
      text.append(hop(relationship, forward, nodes.get(i)));
    }
    return text.append('>').toString();
  }

  private String hop(Object relationship, boolean forward, Object to) {
    return (forward ? "-" : "<-") + of(relationship) + (forward ? "->" : "-") + of(to);
  }

  private static String name(String name) {
    return name.matches("\\w+") ? name : "`" + name.replace("`", "``") + "`";
  }
}
