package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryException.Fault;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.QueryClause.Item;
import dev.tuplegraph.language.internal.syntax.QueryClause.SortItem;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Lexer;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CallClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.FinishClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ForeachClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LoadCSVClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MatchClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MatchModeContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.OrderByContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.OrderBySkipLimitClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PatternListContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ProcedureNameContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.RegularQueryContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ReturnBodyContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ReturnClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ReturnItemContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ReturnItemsContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SubqueryClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SubqueryScopeContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.UnwindClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.UseClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.WhereClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.WithClauseContext;

/** Reads queries and their clauses. */
final class Clauses {
  private Clauses() {}

  static QueryTree query(RegularQueryContext node) {
    int unions = node.UNION().size();
    int keepingAll = node.ALL().size();
    if (keepingAll > 0 && keepingAll < unions) {
      throw ((Word) node.ALL(0).getSymbol())
          .place()
          .error(
              Fault.MEANING,
              "UNION and UNION ALL cannot be mixed; use one of them, or put one union inside CALL { }");
    }
    return new QueryTree(
        ParseNodes.each(
            node.singleQuery(), branch -> ParseNodes.each(branch.clause(), Clauses::read)),
        unions > keepingAll);
  }

  private static QueryClause read(ClauseContext clause) {
    ParserRuleContext node = ParseNodes.child(clause, 0);
    Place at = ParseNodes.place(node);
    if (node instanceof MatchClauseContext) {
      return match(node);
    } else if (node instanceof ReturnClauseContext returns) {
      return project(at, true, returns.returnBody(), null);
    } else if (node instanceof WithClauseContext with) {
      return project(at, false, with.returnBody(), with.whereClause());
    } else if (node instanceof OrderBySkipLimitClauseContext page) {
      return new QueryClause.Project(
          at,
          false,
          false,
          true,
          List.of(),
          order(page.orderBy()),
          amount(page.skip()),
          amount(page.limit()),
          null);
    } else if (node instanceof UnwindClauseContext unwind) {
      return new QueryClause.Unwind(
          at, Precedence.value(unwind.expression()), ParseNodes.variable(unwind.variable()));
    } else if (node instanceof FinishClauseContext) {
      return new QueryClause.Finish(at);
    } else if (node instanceof ForeachClauseContext each) {
      return new QueryClause.Foreach(
          at,
          ParseNodes.variable(each.variable()),
          Precedence.value(each.expression()),
          ParseNodes.each(each.clause(), Clauses::read));
    } else if (node instanceof SubqueryClauseContext call) {
      return callQuery(call);
    } else if (node instanceof CallClauseContext call) {
      return callProcedure(call);
    } else if (node instanceof LoadCSVClauseContext) {
      throw ParseNodes.unsupported(
          node,
          "LOAD CSV",
          "load the file with `tuplegraph import`, or pass its rows as a parameter to UNWIND");
    } else if (node instanceof UseClauseContext use) {
      throw refusal(use);
    }
    return Writes.read(node);
  }

  static QueryException refusal(UseClauseContext node) {
    return ParseNodes.unsupported(node, "USE", "a store holds one graph, so leave it out");
  }

  /** Reads a {@code MATCH}, or the bare pattern in a subquery's braces. Hints change no answer. */
  static QueryClause match(ParserRuleContext node) {
    MatchModeContext mode = node.getRuleContext(MatchModeContext.class, 0);
    if (mode != null) {
      throw ParseNodes.unsupported(
          mode,
          "A match mode",
          "a MATCH uses each relationship once, so leave it out, and write two MATCH clauses to use one again");
    }
    return new QueryClause.Match(
        ParseNodes.place(node),
        node.getToken(Cypher5Lexer.OPTIONAL, 0) != null,
        ParseNodes.each(node.getRuleContext(PatternListContext.class, 0).pattern(), Patterns::read),
        Precedence.where(node.getRuleContext(WhereClauseContext.class, 0)));
  }

  private static QueryClause project(
      Place at, boolean returns, ReturnBodyContext body, @Nullable WhereClauseContext where) {
    ReturnItemsContext items = body.returnItems();
    return new QueryClause.Project(
        at,
        returns,
        body.DISTINCT() != null,
        items.TIMES() != null,
        ParseNodes.each(items.returnItem(), Clauses::item),
        order(body.orderBy()),
        amount(body.skip()),
        amount(body.limit()),
        Precedence.where(where));
  }

  private static Item item(ReturnItemContext node) {
    Expr value = Precedence.value(node.expression());
    if (node.variable() != null) {
      return new Item(value, ParseNodes.variable(node.variable()), true);
    }
    return new Item(
        value,
        value instanceof Expr.Name variable ? variable.name() : ParseNodes.place(node).text(),
        false);
  }

  private static List<SortItem> order(@Nullable OrderByContext node) {
    return node == null
        ? List.of()
        : ParseNodes.each(
            node.orderItem(),
            key -> new SortItem(Precedence.value(key.expression()), key.descToken() != null));
  }

  private static @Nullable Expr amount(@Nullable ParserRuleContext skipOrLimit) {
    return skipOrLimit == null ? null : Precedence.value(ParseNodes.child(skipOrLimit, 1));
  }

  private static QueryClause callQuery(SubqueryClauseContext node) {
    if (node.subqueryInTransactionsParameters() != null) {
      throw ParseNodes.unsupported(
          node.subqueryInTransactionsParameters(),
          "IN TRANSACTIONS",
          "a statement is all or nothing, so leave it out, or run one statement for each batch");
    }
    SubqueryScopeContext scope = node.subqueryScope();
    List<Expr.Name> imports =
        scope == null ? null : ParseNodes.each(scope.variable(), ParseNodes::mention);
    return new QueryClause.CallQuery(
        ParseNodes.place(node),
        node.OPTIONAL() != null,
        imports,
        scope != null && scope.TIMES() != null,
        query(node.regularQuery()));
  }

  private static QueryClause callProcedure(CallClauseContext node) {
    ProcedureNameContext name = node.procedureName();
    return new QueryClause.CallProcedure(
        ParseNodes.place(node),
        node.OPTIONAL() != null,
        ParseNodes.dotted(name.namespace(), name.symbolicNameString()),
        ParseNodes.each(
            node.procedureArgument(), argument -> Precedence.value(argument.expression())),
        ParseNodes.each(
            node.procedureResultItem(),
            output ->
                new Item(
                    ParseNodes.mention(output.symbolicNameString()),
                    ParseNodes.variable(output),
                    output.AS() != null)),
        Precedence.where(node.whereClause()));
  }
}
