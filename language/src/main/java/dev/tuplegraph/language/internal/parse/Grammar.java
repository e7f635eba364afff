package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.StatementContext;

/** Runs the generated parser once, within the limits, and keeps its tree small. */
final class Grammar extends Cypher5Parser {
  /** How far before a failure, in words, a wrong choice in an earlier clause is looked for. */
  private static final int HINDSIGHT = 1_000;

  /**
   * Each takes a frame of the stack. A bracket opens about 14, a subquery 20 and {@code LIST<} 3.
   */
  private static final int MAX_OPEN_RULES = 750;

  private final Input input;
  private int openRules;
  private int nesting;
  private int clauseStart;

  private Grammar(Input input, int exactFrom) {
    super(input);
    this.input = input;
    removeErrorListeners();
    setErrorHandler(new GiveUp());
    setInterpreter(Predictor.of(this, input.budget, exactFrom));
  }

  /** The parse tree of these words, of which the last is the end. */
  static StatementContext read(List<Word> words) {
    Grammar quick = new Grammar(new Input(words), Integer.MAX_VALUE);
    QueryException error;
    int exactFrom;
    try {
      return quick.whole();
    } catch (ParseCancellationException e) {
      error = quick.explain(e);
      exactFrom = Math.min(quick.clauseStart, quick.input.furthest - HINDSIGHT);
    } catch (Budget.Exhausted e) {
      throw quick.tooHard();
    }
    // The quick reading ignores context, and so fails on a few valid texts: [x IN xs WHERE x:A |
    // x].
    Grammar exact = new Grammar(new Input(words), exactFrom);
    try {
      return exact.whole();
    } catch (ParseCancellationException e) {
      throw exact.explain(e);
    } catch (Budget.Exhausted e) {
      throw exact.input.furthest > quick.input.furthest ? exact.tooHard() : error;
    }
  }

  private StatementContext whole() {
    return statements().statement(0);
  }

  private QueryException explain(ParseCancellationException failure) {
    List<Integer> expected =
        failure.getCause() instanceof InputMismatchException e
                && e.getOffendingToken().getTokenIndex() == input.furthest
            ? e.getExpectedTokens().toList()
            : List.of();
    return new SyntaxError(input.words, input.furthest, expected).exception();
  }

  private QueryException tooHard() {
    return input
        .words
        .get(input.furthest)
        .error(
            "The statement is too intricate to read from here on; nest less by naming its parts with WITH, or pass its data as parameters");
  }

  @Override
  public void enterRule(ParserRuleContext rule, int state, int index) {
    // The outermost expression is inside nothing.
    if (index == RULE_expression && nesting++ > Parser.MAX_NESTING) {
      throw TreeLimits.nestedTooDeeply((Word) getCurrentToken());
    } else if (++openRules > MAX_OPEN_RULES) {
      throw tooHard();
    }
    super.enterRule(rule, state, index);
    if (index == RULE_clause && nesting == 0) {
      clauseStart = input.index();
    }
  }

  /**
   * A lone value is a chain of a dozen rules, and a name of six, which for a long list would be
   * most of a gigabyte. So a level of precedence with no operator gives way to its operand, and a
   * name or constant keeps only its first and last word.
   */
  @Override
  public void exitRule() {
    ParserRuleContext rule = _ctx;
    super.exitRule();
    openRules--;
    switch (rule.getRuleIndex()) {
      case RULE_expression -> nesting--;
      case RULE_variable,
          RULE_symbolicNameString,
          RULE_propertyKeyName,
          RULE_numberLiteral,
          RULE_stringLiteral ->
          rule.children = List.of();
      case RULE_expression11,
          RULE_expression10,
          RULE_expression9,
          RULE_expression8,
          RULE_expression7,
          RULE_expression6,
          RULE_expression5,
          RULE_expression4,
          RULE_expression3,
          RULE_expression2,
          RULE_expression1,
          RULE_literal -> {
        if (rule.getChildCount() == 1 && rule.getChild(0) instanceof ParserRuleContext only) {
          _ctx.children.set(_ctx.children.size() - 1, only);
          only.setParent(_ctx);
        }
      }
      default -> {}
    }
  }

  /** Knows the furthest word that any reading reached, which is where a person sees the fault. */
  private static final class Input extends CommonTokenStream {
    private final List<Word> words;
    private final Budget budget;
    private int furthest;

    Input(List<Word> words) {
      super(new ListTokenSource(words));
      this.words = words;
      this.budget = new Budget(words.size());
    }

    @Override
    public void consume() {
      budget.passWord();
      super.consume();
      furthest = Math.max(furthest, index());
    }
  }

  private static final class GiveUp extends BailErrorStrategy {
    @Override
    public void reportError(org.antlr.v4.runtime.Parser parser, RecognitionException e) {}
  }
}
