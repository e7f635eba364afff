package dev.tuplegraph.language.internal.result;

import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.PathValue;
import dev.tuplegraph.language.RelationshipValue;
import dev.tuplegraph.language.internal.temporal.TemporalText;
import dev.tuplegraph.language.internal.value.ScalarText;
import dev.tuplegraph.language.internal.value.ValueLimits;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the values of a result as a query would have them. Bytes, which it cannot, are in hex. */
public final class Literals {
  private final StringBuilder text = new StringBuilder();

  private Literals() {}

  public static String of(@Nullable Object value) {
    Literals literal = new Literals();
    literal.value(value);
    return literal.text.toString();
  }

  private void value(@Nullable Object value) {
    if (value instanceof String string) {
      string(string);
    } else if (value instanceof NodeValue node) {
      node(node);
    } else if (value instanceof RelationshipValue relationship) {
      relationship(relationship);
    } else if (value instanceof PathValue path) {
      path(path);
    } else if (value instanceof List<?> list) {
      list(list);
    } else if (value instanceof Map<?, ?> map) {
      map(map);
    } else if (value instanceof byte[] bytes) {
      ValueLimits.checkTextLength(text.length() + 2L * bytes.length);
      text.append("0x").append(HexFormat.of().formatHex(bytes));
    } else {
      String function = TemporalText.function(value);
      String plain =
          Objects.requireNonNullElseGet(ScalarText.of(value), () -> String.valueOf(value));
      text.append(function == null ? plain : function + "('" + plain + "')");
    }
    ValueLimits.checkTextLength(text.length());
  }

  private void node(NodeValue node) {
    text.append('(');
    for (String label : node.labels()) {
      text.append(':');
      name(label);
    }
    properties(node.properties(), !node.labels().isEmpty());
    text.append(')');
  }

  private void relationship(RelationshipValue relationship) {
    text.append("[:");
    name(relationship.type());
    properties(relationship.properties(), true);
    text.append(']');
  }

  private void path(PathValue path) {
    node(path.nodes().get(0));
    for (int i = 0; i < path.relationships().size(); i++) {
      RelationshipValue step = path.relationships().get(i);
      boolean forward = step.start().equals(path.nodes().get(i).ref());
      text.append(forward ? "-" : "<-");
      relationship(step);
      text.append(forward ? "->" : "-");
      value(path.nodes().get(i + 1));
    }
  }

  private void properties(Map<String, Object> properties, boolean spaced) {
    if (!properties.isEmpty()) {
      text.append(spaced ? " " : "");
      map(properties);
    }
  }

  private void list(List<?> list) {
    text.append('[');
    String separator = "";
    for (Object element : list) {
      text.append(separator);
      value(element);
      separator = ", ";
    }
    text.append(']');
  }

  private void map(Map<?, ?> map) {
    text.append('{');
    String separator = "";
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      text.append(separator);
      name(String.valueOf(entry.getKey()));
      text.append(": ");
      value(entry.getValue());
      separator = ", ";
    }
    text.append('}');
  }

  private void name(String name) {
    boolean plain =
        !name.isEmpty()
            && !Character.isDigit(name.codePointAt(0))
            && name.codePoints().allMatch(each -> each == '_' || Character.isLetterOrDigit(each));
    if (plain) {
      text.append(name);
      return;
    }
    text.append('`');
    for (int i = 0; i < name.length(); i++) {
      char each = name.charAt(i);
      if (each == '`') {
        text.append("``");
      } else {
        visible(each);
      }
    }
    text.append('`');
  }

  private void string(String string) {
    text.append('\'');
    for (int i = 0; i < string.length(); i++) {
      char each = string.charAt(i);
      switch (each) {
        case '\'', '\\' -> text.append('\\').append(each);
        case '\n' -> text.append("\\n");
        case '\r' -> text.append("\\r");
        case '\t' -> text.append("\\t");
        default -> visible(each);
      }
    }
    text.append('\'');
  }

  /** A control character is escaped, so that printing a value cannot command a terminal. */
  private void visible(char each) {
    if (Character.isISOControl(each)) {
      ValueLimits.checkTextLength(text.length());
      text.append("\\u").append(HexFormat.of().toHexDigits(each));
    } else {
      text.append(each);
    }
  }
}
