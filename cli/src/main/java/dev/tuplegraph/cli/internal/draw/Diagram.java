package dev.tuplegraph.cli.internal.draw;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tuplegraph.cli.internal.output.SafeText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Boxes and arrows. Shapes get made-up ids, so user text appears only inside escaped labels. */
public final class Diagram {
  /** The languages in which a diagram can be printed. */
  public enum Format {
    DOT,
    MERMAID
  }

  private record Shape(String id, List<String> lines, boolean relation) {}

  private record Arrow(Object from, Object to, String label, boolean dashed) {}

  private final Map<Object, Shape> shapes = new LinkedHashMap<>();
  private final List<Arrow> arrows = new ArrayList<>();

  /** Adds a box, or for a relation a hexagon, unless {@code identity} has one. */
  void shape(Object identity, List<String> lines, boolean relation) {
    shapes.putIfAbsent(identity, new Shape("n" + shapes.size(), lines, relation));
  }

  boolean has(Object identity) {
    return shapes.containsKey(identity);
  }

  /** Adds an arrow between two shapes, which must both exist by the time of printing. */
  void arrow(Object from, Object to, String label, boolean dashed) {
    arrows.add(new Arrow(from, to, label, dashed));
  }

  public String print(Format format) {
    return format == Format.DOT ? dot() : mermaid();
  }

  private String dot() {
    StringJoiner text =
        new StringJoiner("\n  ", "digraph tuplegraph {\n  ", "\n}\n").add("rankdir=LR;");
    for (Shape shape : shapes.values()) {
      String label = shape.lines().stream().map(Diagram::dotText).collect(joining("\\n"));
      text.add(
          "%s [shape=%s, label=\"%s\"];"
              .formatted(shape.id(), shape.relation() ? "hexagon" : "box", label));
    }
    for (Arrow arrow : arrows) {
      text.add(
          "%s -> %s [label=\"%s\"%s];"
              .formatted(
                  id(arrow.from()),
                  id(arrow.to()),
                  dotText(arrow.label()),
                  arrow.dashed() ? ", style=dashed" : ""));
    }
    return text.toString();
  }

  private String mermaid() {
    StringJoiner text = new StringJoiner("\n  ", "", "\n").add("flowchart LR");
    for (Shape shape : shapes.values()) {
      String label = shape.lines().stream().map(Diagram::mermaidText).collect(joining("<br/>"));
      text.add(shape.id() + (shape.relation() ? "{{\"" + label + "\"}}" : "[\"" + label + "\"]"));
    }
    for (Arrow arrow : arrows) {
      text.add(
          "%s %s|\"%s\"| %s"
              .formatted(
                  id(arrow.from()),
                  arrow.dashed() ? "-.->" : "-->",
                  mermaidText(arrow.label()),
                  id(arrow.to())));
    }
    return text.toString();
  }

  private String id(Object identity) {
    return requireNonNull(shapes.get(identity)).id();
  }

  /** Graphviz reads HTML entities even in plain labels. */
  private static String dotText(String text) {
    return SafeText.of(text).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
  }

  /** Mermaid gives meaning to HTML, Markdown and its own punctuation, so few signs stay as is. */
  private static String mermaidText(String text) {
    StringBuilder safe = new StringBuilder();
    for (int c : SafeText.of(text).codePoints().toArray()) {
      if (c > 0x7f || Character.isLetterOrDigit(c) || " .,:()-_/@".indexOf(c) >= 0) {
        safe.appendCodePoint(c);
      } else {
        safe.append('#').append(c).append(';');
      }
    }
    return safe.toString();
  }
}
