package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.QueryClause.Edit;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CreateClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.DeleteClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.DynamicPropertyContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.InsertClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LabelTypeContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MergeActionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MergeClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.RemoveClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SetClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SetItemContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SetPropsContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SymbolicNameStringContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.VariableContext;

/** Reads the clauses that change data. */
final class Writes {
  private Writes() {}

  static QueryClause read(ParserRuleContext node) {
    Place at = ParseNodes.place(node);
    if (node instanceof CreateClauseContext create) {
      return new QueryClause.Create(
          at, ParseNodes.each(create.patternList().pattern(), Patterns::written));
    } else if (node instanceof InsertClauseContext insert) {
      return new QueryClause.Create(
          at,
          ParseNodes.each(
              insert.insertPatternList().insertPattern(),
              path ->
                  Patterns.chain(path, ParseNodes.optionalVariable(path.symbolicNameString()))));
    } else if (node instanceof MergeClauseContext merge) {
      return merge(merge);
    } else if (node instanceof SetClauseContext || node instanceof RemoveClauseContext) {
      return new QueryClause.Update(at, edits(node));
    } else if (node instanceof DeleteClauseContext delete) {
      return new QueryClause.Delete(
          at, delete.DETACH() != null, ParseNodes.each(delete.expression(), Precedence::value));
    }
    throw ParseNodes.unsupported(node, "This clause", "leave it out");
  }

  private static QueryClause merge(MergeClauseContext node) {
    PathPattern path = Patterns.written(node.pattern());
    List<Edit> onCreate = new ArrayList<>();
    List<Edit> onMatch = new ArrayList<>();
    for (MergeActionContext action : node.mergeAction()) {
      (action.CREATE() != null ? onCreate : onMatch).addAll(edits(action.setClause()));
    }
    return new QueryClause.Merge(
        ParseNodes.place(node), path, List.copyOf(onCreate), List.copyOf(onMatch));
  }

  private static List<Edit> edits(ParserRuleContext setOrRemove) {
    return ParseNodes.each(ParseNodes.rules(setOrRemove), Writes::edit);
  }

  private static Edit edit(ParserRuleContext node) {
    Place at = ParseNodes.place(node);
    ParserRuleContext target = ParseNodes.child(node, 0);
    ExpressionContext assigned = node.getRuleContext(ExpressionContext.class, 0);
    if (target instanceof VariableContext) {
      Expr subject = ParseNodes.mention(target);
      return assigned != null
          ? new QueryClause.SetProperties(
              at, subject, Precedence.value(assigned), node instanceof SetPropsContext)
          : new QueryClause.SetLabels(
              at,
              subject,
              ParseNodes.each(ParseNodes.rules(ParseNodes.child(node, 1)), Writes::label),
              node instanceof SetItemContext);
    }
    int last = target.getChildCount() - 1;
    Expr subject = Precedence.suffixed(target, last);
    ParserRuleContext suffix = ParseNodes.child(target, last);
    Expr key =
        suffix instanceof DynamicPropertyContext computed
            ? Precedence.value(computed.expression())
            : new Expr.Literal(((Word) suffix.getStop()).place(), ParseNodes.name(suffix));
    return new QueryClause.SetProperty(
        at,
        subject,
        key,
        assigned != null ? Precedence.value(assigned) : new Expr.Literal(at, null));
  }

  private static String label(ParserRuleContext node) {
    if (node instanceof LabelTypeContext || node instanceof SymbolicNameStringContext) {
      return ParseNodes.name(node);
    }
    throw LabelConditions.dynamic(node);
  }
}
