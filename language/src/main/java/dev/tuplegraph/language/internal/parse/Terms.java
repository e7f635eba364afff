package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Expr.Connective;
import dev.tuplegraph.language.internal.syntax.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.BooleanLiteralContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CaseExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CountStarContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExtendedCaseAlternativeContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExtendedCaseExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExtendedWhenContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.FunctionInvocationContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.KeywordLiteralContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ListComprehensionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ListItemsPredicateContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ListLiteralContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MapContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MapProjectionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MapProjectionElementContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NormalizeFunctionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NumberLiteralContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ParameterContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ParenthesizedExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ReduceExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.StringLiteralContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.TrimFunctionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.VariableContext;

/** Reads the expressions that have no operator at their top. */
final class Terms {
  private static final Pattern RANDOM_CALL = Pattern.compile("(?i)\\brand(omUUID)?`?\\s*+\\(");

  private Terms() {}

  static Expr read(ParserRuleContext node) {
    Place at = ParseNodes.place(node);
    if (node instanceof VariableContext) {
      return ParseNodes.mention(node);
    } else if (node instanceof NumberLiteralContext number) {
      return new Expr.Literal(at, LiteralReader.number(number));
    } else if (node instanceof StringLiteralContext string) {
      return new Expr.Literal(at, LiteralReader.string(string));
    } else if (node instanceof BooleanLiteralContext truth) {
      return new Expr.Literal(at, truth.TRUE() != null);
    } else if (node instanceof KeywordLiteralContext keyword) {
      double number = keyword.NAN() != null ? Double.NaN : Double.POSITIVE_INFINITY;
      return new Expr.Literal(at, keyword.NULL() != null ? null : number);
    } else if (node instanceof ParameterContext) {
      return new Expr.Parameter(at, ParseNodes.name(node));
    } else if (node instanceof ParenthesizedExpressionContext brackets) {
      return Precedence.value(brackets.expression());
    } else if (node instanceof ListLiteralContext list) {
      return new Expr.ListOf(at, ParseNodes.each(list.expression(), Precedence::value));
    } else if (node instanceof MapContext map) {
      return map(map);
    } else if (node instanceof MapProjectionContext projection) {
      return projection(projection);
    } else if (node instanceof CaseExpressionContext choice) {
      return choice(choice);
    } else if (node instanceof ExtendedCaseExpressionContext choice) {
      return choiceBySubject(choice);
    } else if (node instanceof ListComprehensionContext each) {
      return new Expr.Comprehension(
          at,
          ParseNodes.variable(each.variable()),
          Precedence.value(each.expression(0)),
          Precedence.optionalCondition(each.whereExp),
          Precedence.optionalValue(each.barExp));
    } else if (node instanceof ListItemsPredicateContext each) {
      return quantified(each);
    } else if (node instanceof ReduceExpressionContext reduce) {
      return new Expr.Reduce(
          at,
          ParseNodes.variable(reduce.variable(0)),
          Precedence.value(reduce.expression(0)),
          ParseNodes.variable(reduce.variable(1)),
          Precedence.value(reduce.expression(1)),
          Precedence.value(reduce.expression(2)));
    } else if (node instanceof CountStarContext) {
      return new Expr.CountAll(at);
    } else if (node instanceof FunctionInvocationContext call) {
      return Calls.function(call);
    } else if (node instanceof TrimFunctionContext trim) {
      return Calls.trim(trim);
    } else if (node instanceof NormalizeFunctionContext normalize) {
      return Calls.normalize(normalize);
    }
    return Subqueries.read(node);
  }

  private static Expr map(MapContext node) {
    Map<String, Expr> entries = new LinkedHashMap<>();
    List<ParserRuleContext> parts = ParseNodes.rules(node);
    for (int i = 0; i < parts.size(); i += 2) {
      entries.put(ParseNodes.name(parts.get(i)), Precedence.value(parts.get(i + 1)));
    }
    return new Expr.MapOf(ParseNodes.place(node), Collections.unmodifiableMap(entries));
  }

  private static Expr projection(MapProjectionContext node) {
    Expr subject = ParseNodes.mention(node.variable());
    Map<String, Expr> entries = new LinkedHashMap<>();
    boolean all = false;
    for (MapProjectionElementContext entry : node.mapProjectionElement()) {
      if (entry.expression() != null) {
        entries.put(ParseNodes.name(entry.propertyKeyName()), Precedence.value(entry.expression()));
      } else if (entry.property() != null) {
        String key = ParseNodes.name(entry);
        entries.put(key, new Expr.Property(ParseNodes.place(entry), subject, key));
      } else if (entry.variable() != null) {
        entries.put(ParseNodes.name(entry), ParseNodes.mention(entry));
      } else {
        all = true;
      }
    }
    return new Expr.MapProjection(
        ParseNodes.place(node), subject, all, Collections.unmodifiableMap(entries));
  }

  private static Expr choice(CaseExpressionContext node) {
    return new Expr.Case(
        ParseNodes.place(node),
        ParseNodes.each(
            node.caseAlternative(), branch -> Precedence.condition(branch.expression(0))),
        ParseNodes.each(node.caseAlternative(), branch -> Precedence.value(branch.expression(1))),
        Precedence.optionalValue(node.expression()));
  }

  private static Expr choiceBySubject(ExtendedCaseExpressionContext node) {
    Place at = ParseNodes.place(node);
    Expr subject = Precedence.condition(node.expression(0));
    if (!RANDOM_CALL.matcher(subject.at().text()).find()) {
      return comparing(subject, node);
    }
    // A random subject must be drawn once: head([drawn IN [subject] | CASE drawn ... END]).
    Expr.Name drawn = ParseNodes.hidden(node, "subject");
    Expr once = new Expr.ListOf(subject.at(), List.of(subject));
    return new Expr.Call(
        at,
        "head",
        false,
        List.of(new Expr.Comprehension(at, drawn.name(), once, null, comparing(drawn, node))));
  }

  private static Expr comparing(Expr subject, ExtendedCaseExpressionContext node) {
    List<Expr> conditions = new ArrayList<>();
    List<Expr> results = new ArrayList<>();
    for (ExtendedCaseAlternativeContext branch : node.extendedCaseAlternative()) {
      List<ExtendedWhenContext> tests = branch.extendedWhen();
      Place at = ParseNodes.span(tests.get(0), tests.get(tests.size() - 1));
      conditions.add(
          Precedence.joined(
              at,
              Connective.OR,
              ParseNodes.each(
                  tests, test -> Precedence.test(ParseNodes.place(test), subject, test))));
      results.add(Precedence.value(branch.expression()));
    }
    return new Expr.Case(
        ParseNodes.place(node),
        List.copyOf(conditions),
        List.copyOf(results),
        Precedence.optionalValue(node.elseExp));
  }

  private static Expr quantified(ListItemsPredicateContext node) {
    String name = node.getStart().getText();
    if (node.whereExp == null) {
      throw ParseNodes.syntax(
          node, name + "() needs a condition, as in " + name + "(x IN list WHERE x > 0)");
    }
    return new Expr.Quantified(
        ParseNodes.place(node),
        Expr.Quantifier.valueOf(name.toUpperCase(Locale.ROOT)),
        ParseNodes.variable(node.variable()),
        Precedence.value(node.inExp),
        Precedence.condition(node.whereExp));
  }
}
