package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException.Fault;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Labels;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.PathPattern.Direction;
import dev.tuplegraph.language.internal.syntax.PathPattern.EdgePart;
import dev.tuplegraph.language.internal.syntax.PathPattern.Hops;
import dev.tuplegraph.language.internal.syntax.PathPattern.NodePart;
import dev.tuplegraph.language.internal.syntax.PathPattern.Selector;
import dev.tuplegraph.language.internal.syntax.Place;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.AllShortestPathContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.AnonymousPatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.AnyShortestPathContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.InsertNodeLabelExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.InsertNodePatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.InsertRelationshipLabelExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.InsertRelationshipPatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LabelExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LeftArrowContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MapContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NodePatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ParenthesizedPathContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PathLengthContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PatternElementContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PropertiesContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.QuantifierContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.RelationshipPatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.RightArrowContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SelectorContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ShortestPathPatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.VariableContext;

/** Reads path patterns. */
final class Patterns {
  private static final int UNBOUNDED = Integer.MAX_VALUE;

  private Patterns() {}

  static PathPattern read(PatternContext node) {
    String name = ParseNodes.optionalVariable(node.variable());
    AnonymousPatternContext body = node.anonymousPattern();
    PathPattern path =
        body.patternElement() != null
            ? element(body.patternElement())
            : shortest(body.shortestPathPattern(), null);
    return around(node, name, selector(node.selector()), path);
  }

  /** Reads a pattern of {@code CREATE} or {@code MERGE}. */
  static PathPattern written(PatternContext node) {
    PathPattern path = read(node);
    if (path.selector() != Selector.EVERY) {
      throw ParseNodes.meaning(
          node, "A shortest path can be matched but not made; find it with MATCH");
    }
    for (PathPattern.Element element : path.elements()) {
      if (element.where() != null) {
        throw element
            .at()
            .error(
                Fault.MEANING,
                "A pattern that is made cannot have a WHERE; give its properties in a map");
      }
    }
    return path;
  }

  static PathPattern shortest(ShortestPathPatternContext node, @Nullable String name) {
    Selector selector =
        node.SHORTEST_PATH() != null ? Selector.ONE_SHORTEST : Selector.ALL_SHORTEST;
    return around(node, name, selector, element(node.patternElement()));
  }

  private static PathPattern around(
      ParserRuleContext node, @Nullable String name, Selector selector, PathPattern inner) {
    if (selector != Selector.EVERY && inner.selector() != Selector.EVERY) {
      throw ParseNodes.syntax(
          node, "This pattern asks for the shortest path twice; keep one of the two");
    } else if (name != null && inner.name() != null) {
      throw ParseNodes.unsupported(node, "A second name for a path", "keep one of the two");
    }
    return new PathPattern(
        ParseNodes.place(node),
        name != null ? name : inner.name(),
        selector != Selector.EVERY ? selector : inner.selector(),
        inner.nodes(),
        inner.edges());
  }

  private static Selector selector(@Nullable SelectorContext node) {
    if (node == null) {
      return Selector.EVERY;
    } else if (node instanceof AllShortestPathContext) {
      return Selector.ALL_SHORTEST;
    } else if (node instanceof AnyShortestPathContext any
        && (any.ANY() != null
            || LiteralReader.count(any.UNSIGNED_DECIMAL_INTEGER().getSymbol()) == 1)) {
      return Selector.ONE_SHORTEST;
    }
    throw ParseNodes.unsupported(
        node,
        "This selector",
        "use ANY SHORTEST or ALL SHORTEST, or match every path and keep some with ORDER BY and LIMIT");
  }

  private static PathPattern element(PatternElementContext node) {
    for (ParenthesizedPathContext part : node.parenthesizedPath()) {
      if (part.quantifier() != null) {
        throw ParseNodes.unsupported(
            part, "A quantified path pattern", "repeat one relationship, as in (a)-[:T]->{1,3}(b)");
      } else if (part.WHERE() != null) {
        throw ParseNodes.unsupported(
            part, "A WHERE in the brackets around a path", "put it after the pattern");
      } else if (node.getChildCount() > 1) {
        throw ParseNodes.unsupported(
            part,
            "A part of a path in brackets",
            "write the path as one chain, or put a comma between two paths");
      }
    }
    return node.getChild(0) instanceof ParenthesizedPathContext only
        ? read(only.pattern())
        : chain(node, null);
  }

  /** Reads the nodes and relationships that are the children of a rule. */
  static PathPattern chain(ParserRuleContext node, @Nullable String name) {
    List<NodePart> nodes = new ArrayList<>();
    List<EdgePart> edges = new ArrayList<>();
    List<ParserRuleContext> parts = ParseNodes.rules(node);
    for (int i = 0; i < parts.size(); i++) {
      ParserRuleContext part = parts.get(i);
      if (part instanceof NodePatternContext || part instanceof InsertNodePatternContext) {
        if (nodes.size() > edges.size()) {
          throw ParseNodes.syntax(
              part,
              "Two nodes stand side by side; put a relationship such as --> or a comma between them");
        }
        nodes.add(
            new NodePart(
                ParseNodes.place(part),
                variable(part),
                labels(part),
                properties(part),
                where(part)));
      } else if (part instanceof RelationshipPatternContext
          || part instanceof InsertRelationshipPatternContext) {
        edges.add(edge(part, parts.get(i + 1) instanceof QuantifierContext times ? times : null));
      }
    }
    return new PathPattern(
        ParseNodes.place(node), name, Selector.EVERY, List.copyOf(nodes), List.copyOf(edges));
  }

  private static EdgePart edge(ParserRuleContext node, @Nullable QuantifierContext quantifier) {
    boolean left = node.getRuleContext(LeftArrowContext.class, 0) != null;
    boolean right = node.getRuleContext(RightArrowContext.class, 0) != null;
    Direction direction =
        left == right ? Direction.EITHER : left ? Direction.LEFT : Direction.RIGHT;
    PathLengthContext length = node.getRuleContext(PathLengthContext.class, 0);
    if (length != null && quantifier != null) {
      throw ParseNodes.syntax(
          quantifier,
          "This relationship has two lengths; keep the one inside its brackets or the one after");
    }
    Labels types = labels(node);
    if (types instanceof Labels.Several several && several.isConjunction()) {
      throw ParseNodes.syntax(node, "A relationship has only one type; write :A|B to match either");
    }
    Hops hops = length != null ? hops(length) : quantifier != null ? hops(quantifier) : null;
    Place at = ParseNodes.span(node, quantifier != null ? quantifier : node);
    return new EdgePart(at, variable(node), types, properties(node), where(node), direction, hops);
  }

  private static Hops hops(PathLengthContext node) {
    return node.single != null
        ? new Hops(LiteralReader.count(node.single), LiteralReader.count(node.single))
        : new Hops(bound(node.from, 1), bound(node.to, UNBOUNDED));
  }

  private static Hops hops(QuantifierContext node) {
    if (node.LCURLY() != null && node.COMMA() == null) {
      int exact = LiteralReader.count(node.UNSIGNED_DECIMAL_INTEGER(0).getSymbol());
      return new Hops(exact, exact);
    }
    return new Hops(bound(node.from, node.PLUS() != null ? 1 : 0), bound(node.to, UNBOUNDED));
  }

  private static int bound(@Nullable Token written, int otherwise) {
    return written == null ? otherwise : LiteralReader.count(written);
  }

  private static @Nullable String variable(ParserRuleContext element) {
    return ParseNodes.optionalVariable(element.getRuleContext(VariableContext.class, 0));
  }

  private static @Nullable Labels labels(ParserRuleContext element) {
    for (ParseTree part : element.children) {
      if (part instanceof LabelExpressionContext labels) {
        return LabelConditions.read(labels);
      } else if (part instanceof InsertNodeLabelExpressionContext
          || part instanceof InsertRelationshipLabelExpressionContext) {
        return LabelConditions.names((ParserRuleContext) part);
      }
    }
    return null;
  }

  private static @Nullable Expr properties(ParserRuleContext element) {
    PropertiesContext properties = element.getRuleContext(PropertiesContext.class, 0);
    return Precedence.optionalValue(
        properties != null
            ? ParseNodes.child(properties, 0)
            : element.getRuleContext(MapContext.class, 0));
  }

  private static @Nullable Expr where(ParserRuleContext element) {
    return Precedence.optionalCondition(element.getRuleContext(ExpressionContext.class, 0));
  }
}
