package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.PathPattern.Selector;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.QueryClause.Item;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CollectExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CountExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExistsExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PatternComprehensionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PatternExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.RegularQueryContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ShortestPathExpressionContext;

/** Reads the expressions that hold a query or a pattern. */
final class Subqueries {
  private Subqueries() {}

  static Expr read(ParserRuleContext node) {
    if (node instanceof ExistsExpressionContext) {
      return braced(node, Expr.Yield.EXISTS);
    } else if (node instanceof CountExpressionContext) {
      return braced(node, Expr.Yield.COUNT);
    } else if (node instanceof CollectExpressionContext) {
      return braced(node, Expr.Yield.COLLECT);
    } else if (node instanceof PatternComprehensionContext each) {
      PathPattern path =
          Patterns.chain(each.pathPatternNonEmpty(), ParseNodes.optionalVariable(each.variable()));
      Expr where = Precedence.optionalCondition(each.whereExp);
      Item result =
          new Item(Precedence.value(each.barExp), ParseNodes.hidden(node, "element").name(), true);
      return collect(ParseNodes.place(node), path, where, result);
    } else if (node instanceof ShortestPathExpressionContext shortest) {
      Expr.Name name = ParseNodes.hidden(node, "path");
      PathPattern path = Patterns.shortest(shortest.shortestPathPattern(), name.name());
      Expr all = collect(name.at(), path, null, new Item(name, name.name(), false));
      return path.selector() == Selector.ALL_SHORTEST
          ? all
          : new Expr.Call(name.at(), "head", false, List.of(all));
    } else if (node instanceof PatternExpressionContext) {
      throw ParseNodes.syntax(
          node,
          "A pattern is not a value; test for it with EXISTS { (a)-->(b) }, or list its matches with [p = (a)-->(b) | p]");
    }
    throw ParseNodes.unsupported(
        node, "This kind of expression", "write it with operators and functions");
  }

  private static Expr braced(ParserRuleContext node, Expr.Yield yields) {
    RegularQueryContext query = node.getRuleContext(RegularQueryContext.class, 0);
    QueryTree tree =
        query != null ? Clauses.query(query) : QueryTree.of(List.of(Clauses.match(node)));
    return new Expr.Subquery(ParseNodes.place(node), yields, tree);
  }

  private static Expr collect(Place at, PathPattern path, @Nullable Expr where, Item result) {
    QueryClause match = new QueryClause.Match(at, false, List.of(path), where);
    QueryClause returns =
        new QueryClause.Project(
            at, true, false, false, List.of(result), List.of(), null, null, null);
    return new Expr.Subquery(at, Expr.Yield.COLLECT, QueryTree.of(List.of(match, returns)));
  }
}
