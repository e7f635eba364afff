package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.syntax.Labels;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Lexer;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.AnyLabelContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.AnyLabelIsContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LabelExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LabelNameContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LabelNameIsContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ParenthesizedLabelExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ParenthesizedLabelExpressionIsContext;

/**
 * Reads label expressions. The grammar has each rule twice: after a colon, and after {@code IS}.
 */
final class LabelConditions {
  private LabelConditions() {}

  static Labels read(LabelExpressionContext node) {
    ParserRuleContext body = ParseNodes.child(node, 1);
    Word first = (Word) body.getStart();
    if (node.IS() != null && (first.is("true") || first.is("false"))) {
      throw ParseNodes.syntax(
          node, "IS tests for a label or for null; write = " + first.getText() + " to compare");
    }
    return anyOf(body);
  }

  /** Reads the labels of an {@code INSERT}, which are all names. */
  static Labels names(ParserRuleContext node) {
    return several(true, ParseNodes.each(ParseNodes.rules(node), LabelConditions::named));
  }

  static QueryException dynamic(ParserRuleContext node) {
    return ParseNodes.unsupported(
        node,
        "A label or type that is computed",
        "write its name, or filter with WHERE $name IN labels(n) or type(r) = $name");
  }

  private static Labels anyOf(ParserRuleContext node) {
    List<ParserRuleContext> choices = ParseNodes.rules(node);
    if (choices.size() > 1
        && choices.stream().anyMatch(choice -> choice.getToken(Cypher5Lexer.COLON, 0) != null)) {
      throw ParseNodes.syntax(
          node,
          "Labels joined by both ':' and '|' can be read in two ways; write & and brackets, as in :A&(B|C)");
    }
    return several(false, ParseNodes.each(choices, LabelConditions::allOf));
  }

  private static Labels allOf(ParserRuleContext node) {
    return several(true, ParseNodes.each(ParseNodes.rules(node), LabelConditions::negated));
  }

  private static Labels negated(ParserRuleContext node) {
    int marks = node.getChildCount() - 1;
    Labels operand = single(ParseNodes.child(node, marks));
    // Two negations cancel, but must not leave what looks like a plain label that CREATE could
    // give.
    return marks == 0
        ? operand
        : new Labels.Not(marks % 2 == 1 ? operand : new Labels.Not(operand));
  }

  private static Labels single(ParserRuleContext node) {
    if (node instanceof LabelNameContext || node instanceof LabelNameIsContext) {
      return named(node);
    } else if (node instanceof AnyLabelContext || node instanceof AnyLabelIsContext) {
      return new Labels.Any();
    } else if (node instanceof ParenthesizedLabelExpressionContext
        || node instanceof ParenthesizedLabelExpressionIsContext) {
      return anyOf(ParseNodes.child(node, 1));
    }
    throw dynamic(node);
  }

  private static Labels named(ParserRuleContext node) {
    return new Labels.Named(ParseNodes.place(node), ParseNodes.name(node));
  }

  private static Labels several(boolean all, List<Labels> operands) {
    return operands.size() == 1 ? operands.get(0) : new Labels.Several(all, operands);
  }
}
