package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Moves the {@code WHERE} of a {@code WITH} that only passes variables on into the match before it.
 */
final class EarlyFilters {

  private EarlyFilters() {}

  static List<QueryClause> in(List<QueryClause> written) {
    List<QueryClause> clauses = new ArrayList<>(written);
    for (int i = 1; i < clauses.size(); i++) {
      if (clauses.get(i - 1) instanceof QueryClause.Match match
          && clauses.get(i) instanceof QueryClause.Project with
          && isOpen(match)
          && onlyPassesOn(with)) {
        Expr moved = Objects.requireNonNull(with.where());
        Expr where =
            match.where() == null
                ? moved
                : new Expr.Logic(moved.at(), Expr.Connective.AND, List.of(match.where(), moved));
        clauses.set(i - 1, new QueryClause.Match(match.at(), false, match.paths(), where));
        clauses.set(
            i,
            new QueryClause.Project(
                with.at(),
                false,
                with.distinct(),
                with.star(),
                with.items(),
                with.order(),
                null,
                null,
                null));
      }
    }
    return clauses;
  }

  /** In an optional match or a search for shortest paths, a condition means something else. */
  private static boolean isOpen(QueryClause.Match match) {
    return !match.optional()
        && match.paths().stream().allMatch(path -> path.selector() == PathPattern.Selector.EVERY);
  }

  private static boolean onlyPassesOn(QueryClause.Project with) {
    Expr where = with.where();
    List<String> names = with.items().stream().map(QueryClause.Item::name).toList();
    return where != null
        && with.skip() == null
        && with.limit() == null
        && with.items().stream()
            .allMatch(item -> item.value().equals(new Expr.Name(with.at(), item.name())))
        && (!with.distinct()
            || (TreeFacts.isPlain(where) && names.containsAll(Trees.names(where))));
  }
}
