package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.graph.GraphInternals.GraphPatternImpl;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.internal.hop.HopName;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.expr.Arguments;
import dev.tuplegraph.schema.internal.expr.Clause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link GraphPattern}: its parts as given, with no name resolved. */
public record Shape(List<Part> parts, int size) implements GraphPatternImpl {
  public static final Shape EMPTY = new Shape(List.of(), 0);

  /** Bounds the time that planning takes, and the depth of the stack while matching. */
  private static final int MAX_PARTS = 200;

  /** One thing that must hold. */
  sealed interface Part {}

  record Typed(String variable, String type) implements Part {}

  /** With {@code once}, several edges between two nodes are one match. */
  record Joined(String from, HopName hop, String to, @Nullable String link, boolean once)
      implements Part {}

  record Where(Clause condition) implements Part {}

  record Nested(Nesting how, Shape shape) implements Part {}

  public static Shape of(GraphPattern pattern) {
    return Arguments.own(pattern, Shape.class, "A pattern", "GraphPattern.of()");
  }

  @Override
  public Shape node(String variable, String type) {
    return plus(new Typed(checked(variable), Require.given(type, "The type of a node")), 1);
  }

  @Override
  public GraphPattern node(String variable, NodeRef node) {
    return node(variable, Require.given(node, "A node").type())
        .where(Conditions.eq(variable, node));
  }

  @Override
  public GraphPattern edge(String from, String edge, String to) {
    return joined(from, HopName.along(HopName.Kind.OUT, edge), to, null, false);
  }

  @Override
  public GraphPattern edge(String from, String edge, String to, String link) {
    return joined(from, HopName.along(HopName.Kind.OUT, edge), to, checked(link), false);
  }

  @Override
  public GraphPattern adjacent(String first, String edge, String second) {
    return joined(first, HopName.along(HopName.Kind.BOTH, edge), second, null, true);
  }

  @Override
  public GraphPattern relation(String variable, String type, Map<String, String> players) {
    Shape shape = node(variable, type);
    Require.given(players, "The players of a relation")
        .keySet()
        .forEach(role -> Require.given(role, "A role"));
    for (Map.Entry<String, String> player : new TreeMap<>(players).entrySet()) {
      HopName hop = HopName.between(HopName.Kind.OFF, type, "", player.getKey());
      shape =
          shape.joined(variable, hop, player.getValue(), null, player.getKey().equals(ANY_ROLE));
    }
    return shape;
  }

  @Override
  public GraphPattern where(Condition condition) {
    return plus(new Where(Clause.of(condition)), 1);
  }

  @Override
  public GraphPattern optional(GraphPattern part) {
    return nested(Nesting.OPTIONAL, part);
  }

  @Override
  public GraphPattern with(GraphPattern part) {
    return nested(Nesting.WITH, part);
  }

  @Override
  public GraphPattern without(GraphPattern part) {
    return nested(Nesting.WITHOUT, part);
  }

  private Shape joined(String from, HopName hop, String to, @Nullable String link, boolean once) {
    return plus(new Joined(checked(from), hop, checked(to), link, once), 1);
  }

  private Shape nested(Nesting how, GraphPattern part) {
    return plus(new Nested(how, of(part)), 1 + of(part).size);
  }

  private Shape plus(Part part, int weight) {
    if (size + weight > MAX_PARTS) {
      throw new LimitExceededException(
          "A pattern has more than the limit of " + MAX_PARTS + " parts; split it");
    }
    List<Part> all = new ArrayList<>(parts);
    all.add(part);
    return new Shape(Collections.unmodifiableList(all), size + weight);
  }

  private static String checked(String variable) {
    if (Require.given(variable, "A variable").isEmpty() || variable.contains(".")) {
      throw new InvalidInputException(
          "A variable cannot be named '" + variable + "'; use a name with no dot");
    }
    return variable;
  }
}
