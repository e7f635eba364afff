package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryException.Fault;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import dev.tuplegraph.language.internal.syntax.Trees;

/** Refuses a tree that a recursive walk could not finish. */
final class TreeLimits {
  private int parts;

  private TreeLimits() {}

  static void check(QueryTree query, Place at) {
    new TreeLimits().visit(query, at, 0);
  }

  static QueryException nestedTooDeeply(Word at) {
    return at.error(
        "Brackets and CASEs are nested more than "
            + Parser.MAX_NESTING
            + " deep here; name the inner parts with WITH");
  }

  private void visit(Object part, Place around, int outerDepth) {
    Place own =
        part instanceof Expr expr
            ? expr.at()
            : part instanceof QueryClause clause ? clause.at() : null;
    Place at = own == null ? around : own;
    int depth = own == null ? outerDepth : outerDepth + 1;
    if (depth > Parser.MAX_DEPTH) {
      throw at.error(
          Fault.SYNTAX,
          "Operators and clauses are chained more than "
              + Parser.MAX_DEPTH
              + " deep here; name some parts with WITH, or put the values in a list");
    } else if (++parts > Parser.MAX_PARTS) {
      throw at.error(
          Fault.SYNTAX,
          "The statement has more than "
              + Parser.MAX_PARTS
              + " parts once each comparison is spelt out; name the value that is compared with WITH");
    }
    for (Object inner : Trees.parts(part)) {
      visit(inner, at, depth);
    }
  }
}
