package dev.tuplegraph.language.internal.syntax;

import java.util.List;

/**
 * One list of clauses, or the union of several.
 *
 * @param distinct whether they are joined by {@code UNION} and not by {@code UNION ALL}
 */
public record QueryTree(List<List<QueryClause>> branches, boolean distinct) {

  public static QueryTree of(List<QueryClause> clauses) {
    return new QueryTree(List.of(clauses), false);
  }
}
