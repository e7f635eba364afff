package dev.tuplegraph.language.tck;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values in the TCK's tables. It shares no code with the parser that it tests. */
final class Cells {
  private static final Pattern SCALAR = Pattern.compile("[-+.\\w]+");
  private static final Pattern NAME = Pattern.compile("`([^`]*)`|[\\p{L}\\w]+");

  record Node(List<String> labels, Map<String, Object> properties) {}

  record Relationship(String type, Map<String, Object> properties) {}

  record Hop(Relationship relationship, boolean forward, Node to) {}

  record Walk(Node start, List<Hop> hops) {}

  private final String text;
  private int next;

  private Cells(String text) {
    this.text = text;
  }

  /** Null, a boolean, long, double, string, list or map, or one of the records here. */
  static Object read(String cell) {
    Cells reader = new Cells(cell.strip());
    Object value = reader.value();
    if (reader.next < reader.text.length()) {
      throw reader.unreadable();
    }
    return value;
  }

  private Object value() {
    if (take("'")) {
      return string();
    } else if (sees("(")) {
      return node();
    } else if (sees("[:")) {
      return relationship();
    } else if (sees("{")) {
      return properties();
    } else if (take("<")) {
      return walk();
    } else if (take("[")) {
      List<Object> list = new ArrayList<>();
      items("]", () -> list.add(value()));
      return list;
    }
    String word = match(SCALAR).group();
    return switch (word) {
      case "null" -> null;
      case "true", "false" -> Boolean.valueOf(word);
      case "Inf", "-Inf" -> Double.valueOf(word + "inity");
      default ->
          word.matches("-?\\d+") ? (Object) Long.valueOf(word) : (Object) Double.valueOf(word);
    };
  }

  private String string() {
    StringBuilder value = new StringBuilder();
    while (next < text.length() && text.charAt(next) != '\'') {
      if (text.startsWith("\\'", next) || text.startsWith("\\\\", next)) {
        next++;
      }
      value.append(text.charAt(next++));
    }
    expect("'");
    return value.toString();
  }

  private Node node() {
    expect("(");
    List<String> labels = new ArrayList<>();
    while (take(":")) {
      labels.add(name());
    }
    Node node = new Node(labels, properties());
    expect(")");
    return node;
  }

  private Relationship relationship() {
    expect("[:");
    Relationship relationship = new Relationship(name(), properties());
    expect("]");
    return relationship;
  }

  private Walk walk() {
    Node start = node();
    List<Hop> hops = new ArrayList<>();
    while (!take(">")) {
      boolean forward = !take("<");
      expect("-");
      Relationship relationship = relationship();
      expect(forward ? "->" : "-");
      hops.add(new Hop(relationship, forward, node()));
    }
    return new Walk(start, hops);
  }

  private Map<String, Object> properties() {
    Map<String, Object> map = new LinkedHashMap<>();
    if (take("{")) {
      items(
          "}",
          () -> {
            String key = name();
            expect(":");
            map.put(key, value());
          });
    }
    return map;
  }

  private void items(String closer, Runnable item) {
    if (!take(closer)) {
      do {
        item.run();
      } while (take(","));
      expect(closer);
    }
  }

  private String name() {
    Matcher name = match(NAME);
    return name.group(1) != null ? name.group(1) : name.group();
  }

  private Matcher match(Pattern pattern) {
    skipSpaces();
    Matcher matcher = pattern.matcher(text).region(next, text.length());
    if (!matcher.lookingAt()) {
      throw unreadable();
    }
    next = matcher.end();
    return matcher;
  }

  private void skipSpaces() {
    while (text.startsWith(" ", next)) {
      next++;
    }
  }

  private boolean sees(String symbol) {
    skipSpaces();
    return text.startsWith(symbol, next);
  }

  private boolean take(String symbol) {
    boolean there = sees(symbol);
    next += there ? symbol.length() : 0;
    return there;
  }

  private void expect(String symbol) {
    if (!take(symbol)) {
      throw unreadable();
    }
  }

  private IllegalArgumentException unreadable() {
    return new IllegalArgumentException("Cannot read character " + (next + 1) + " of " + text);
  }
}
