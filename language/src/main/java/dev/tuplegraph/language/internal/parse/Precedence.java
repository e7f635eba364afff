package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Expr.Connective;
import dev.tuplegraph.language.internal.syntax.Expr.Infix;
import dev.tuplegraph.language.internal.syntax.Expr.Prefix;
import dev.tuplegraph.language.internal.syntax.Place;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Lexer;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression10Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression11Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression2Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression3Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression4Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression5Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression6Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression7Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression8Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression9Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.IndexPostfixContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LabelPostfixContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NormalFormComparisonContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NullComparisonContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ParenthesizedExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PatternExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.RangePostfixContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.TypeComparisonContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.WhenEqualsContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.WhenFormContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.WhenNullContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.WhenTypeContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.WhereClauseContext;

/** Reads expressions, from the loosest operator down to the {@link Terms} between them. */
final class Precedence {
  private Precedence() {}

  /** Reads an expression of any level of precedence. */
  static Expr value(ParserRuleContext node) {
    if (node instanceof ExpressionContext) {
      return node.getChildCount() == 1
          ? value(ParseNodes.child(node, 0))
          : logic(node, Connective.OR);
    } else if (node instanceof Expression11Context) {
      return logic(node, Connective.XOR);
    } else if (node instanceof Expression10Context) {
      return logic(node, Connective.AND);
    } else if (node instanceof Expression9Context) {
      return negation(node);
    } else if (node instanceof Expression8Context) {
      return comparisons(node);
    } else if (node instanceof Expression7Context) {
      return test(
          ParseNodes.place(node), value(ParseNodes.child(node, 0)), ParseNodes.child(node, 1));
    } else if (node instanceof Expression6Context
        || node instanceof Expression5Context
        || node instanceof Expression4Context) {
      return arithmetic(node);
    } else if (node instanceof Expression3Context signed) {
      return signed(signed);
    } else if (node instanceof Expression2Context) {
      return suffixed(node, node.getChildCount());
    }
    return Terms.read(node);
  }

  static @Nullable Expr optionalValue(@Nullable ParserRuleContext node) {
    return node == null ? null : value(node);
  }

  /** Reads an expression where a boolean is due, and so a pattern may stand. */
  static Expr condition(ParserRuleContext node) {
    return unwrapped(node) instanceof PatternExpressionContext pattern
        ? new Expr.PatternTest(
            ParseNodes.place(pattern), Patterns.chain(pattern.pathPatternNonEmpty(), null))
        : value(node);
  }

  static @Nullable Expr optionalCondition(@Nullable ParserRuleContext node) {
    return node == null ? null : condition(node);
  }

  static @Nullable Expr where(@Nullable WhereClauseContext node) {
    return node == null ? null : condition(node.expression());
  }

  /** What is inside any brackets. */
  static ParserRuleContext unwrapped(ParserRuleContext node) {
    if (node instanceof ParenthesizedExpressionContext brackets) {
      return unwrapped(brackets.expression());
    }
    return node instanceof ExpressionContext && node.getChildCount() == 1
        ? unwrapped(ParseNodes.child(node, 0))
        : node;
  }

  private static Expr logic(ParserRuleContext node, Connective operator) {
    return joined(
        ParseNodes.place(node),
        operator,
        ParseNodes.each(ParseNodes.rules(node), Precedence::condition));
  }

  /** The one operand, or all of them in one flat run. */
  static Expr joined(Place at, Connective operator, List<Expr> operands) {
    if (operands.size() == 1) {
      return operands.get(0);
    }
    List<Expr> flat = new ArrayList<>();
    for (Expr operand : operands) {
      if (operand instanceof Expr.Logic run && run.operator() == operator) {
        flat.addAll(run.operands());
      } else {
        flat.add(operand);
      }
    }
    return new Expr.Logic(at, operator, List.copyOf(flat));
  }

  private static Expr negation(ParserRuleContext node) {
    int last = node.getChildCount() - 1;
    Expr result = condition(ParseNodes.child(node, last));
    for (int i = last - 1; i >= 0; i--) {
      result = new Expr.Unary(word(node, i).through(node.getStop()), Prefix.NOT, result);
    }
    return result;
  }

  private static Expr comparisons(ParserRuleContext node) {
    List<Expr> links = new ArrayList<>();
    Expr left = value(ParseNodes.child(node, 0));
    for (int i = 2; i < node.getChildCount(); i += 2) {
      Expr right = value(ParseNodes.child(node, i));
      Place at = ParseNodes.span(ParseNodes.child(node, i - 2), ParseNodes.child(node, i));
      links.add(new Expr.Binary(at, infix(word(node, i - 1)), left, right));
      left = right;
    }
    return joined(ParseNodes.place(node), Connective.AND, links);
  }

  /**
   * Applies what follows a value, or a {@code WHEN}: {@code IS NULL}, {@code > 1} and their like.
   */
  static Expr test(Place at, Expr subject, ParserRuleContext test) {
    if (test instanceof NullComparisonContext || test instanceof WhenNullContext) {
      boolean not = test.getToken(Cypher5Lexer.NOT, 0) != null;
      return new Expr.Unary(at, not ? Prefix.IS_NOT_NULL : Prefix.IS_NULL, subject);
    } else if (test instanceof TypeComparisonContext || test instanceof WhenTypeContext) {
      throw ParseNodes.unsupported(
          test,
          "A type predicate",
          "compare the value with a conversion of it, as in toIntegerOrNull(x) = x");
    } else if (test instanceof NormalFormComparisonContext || test instanceof WhenFormContext) {
      throw ParseNodes.unsupported(test, "IS NORMALIZED", "write x = normalize(x)");
    }
    Infix operator = test instanceof WhenEqualsContext ? Infix.EQUAL : infix(word(test, 0));
    return new Expr.Binary(
        at, operator, subject, value(ParseNodes.child(test, test.getChildCount() - 1)));
  }

  private static Expr arithmetic(ParserRuleContext node) {
    Expr result = value(ParseNodes.child(node, 0));
    for (int i = 2; i < node.getChildCount(); i += 2) {
      ParserRuleContext right = ParseNodes.child(node, i);
      result =
          new Expr.Binary(
              ParseNodes.span(node, right), infix(word(node, i - 1)), result, value(right));
    }
    return result;
  }

  private static Expr signed(Expression3Context node) {
    Place at = ParseNodes.place(node);
    Expr operand = value(ParseNodes.child(node, 1));
    if (node.MINUS() == null) {
      return new Expr.Unary(at, Prefix.PLUS, operand);
    } else if (operand instanceof Expr.Literal literal) {
      if (literal.value() instanceof Double number) {
        return new Expr.Literal(at, -number);
      } else if (literal.value() instanceof Long number && number != Long.MIN_VALUE) {
        return new Expr.Literal(at, -number);
      }
    }
    return new Expr.Unary(at, Prefix.MINUS, operand);
  }

  /** Reads the first {@code count} children: a term and the keys, indexes and labels after it. */
  static Expr suffixed(ParserRuleContext node, int count) {
    Expr result = value(ParseNodes.child(node, 0));
    for (int i = 1; i < count; i++) {
      ParserRuleContext suffix = ParseNodes.child(node, i);
      Place at = ParseNodes.span(node, suffix);
      if (suffix instanceof IndexPostfixContext index) {
        result = new Expr.Index(at, result, value(index.expression()));
      } else if (suffix instanceof RangePostfixContext range) {
        result =
            new Expr.Slice(at, result, optionalValue(range.fromExp), optionalValue(range.toExp));
      } else if (suffix instanceof LabelPostfixContext labels) {
        result = new Expr.HasLabels(at, result, LabelConditions.read(labels.labelExpression()));
      } else {
        result = new Expr.Property(at, result, ParseNodes.name(suffix));
      }
    }
    return result;
  }

  private static Word word(ParserRuleContext node, int position) {
    return (Word) node.getChild(position).getPayload();
  }

  private static Infix infix(Word operator) {
    return switch (operator.getType()) {
      case Cypher5Lexer.PLUS -> Infix.ADD;
      case Cypher5Lexer.MINUS -> Infix.SUBTRACT;
      case Cypher5Lexer.TIMES -> Infix.MULTIPLY;
      case Cypher5Lexer.DIVIDE -> Infix.DIVIDE;
      case Cypher5Lexer.PERCENT -> Infix.MODULO;
      case Cypher5Lexer.POW -> Infix.POWER;
      case Cypher5Lexer.DOUBLEBAR -> Infix.CONCATENATE;
      case Cypher5Lexer.EQ -> Infix.EQUAL;
      case Cypher5Lexer.NEQ, Cypher5Lexer.INVALID_NEQ -> Infix.NOT_EQUAL;
      case Cypher5Lexer.LT -> Infix.LESS;
      case Cypher5Lexer.LE -> Infix.LESS_OR_EQUAL;
      case Cypher5Lexer.GT -> Infix.GREATER;
      case Cypher5Lexer.GE -> Infix.GREATER_OR_EQUAL;
      case Cypher5Lexer.IN -> Infix.IN;
      case Cypher5Lexer.STARTS -> Infix.STARTS_WITH;
      case Cypher5Lexer.ENDS -> Infix.ENDS_WITH;
      case Cypher5Lexer.CONTAINS -> Infix.CONTAINS;
      case Cypher5Lexer.REGEQ -> Infix.MATCHES;
      default -> throw new IllegalStateException("Not an operator: " + operator.shown());
    };
  }
}
