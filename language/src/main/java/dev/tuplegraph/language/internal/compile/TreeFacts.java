package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.language.internal.function.Aggregates;
import dev.tuplegraph.language.internal.function.Builtin;
import dev.tuplegraph.language.internal.function.Builtins;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import dev.tuplegraph.language.internal.syntax.Trees;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What can be told of a syntax tree without resolving its names. */
public final class TreeFacts {

  private TreeFacts() {}

  /** Whether a query has a clause that writes. */
  public static boolean writes(QueryTree query) {
    return query.branches().stream().flatMap(List::stream).anyMatch(TreeFacts::writes);
  }

  static boolean writes(QueryClause clause) {
    return clause instanceof QueryClause.Create
        || clause instanceof QueryClause.Merge
        || clause instanceof QueryClause.Update
        || clause instanceof QueryClause.Delete
        || clause instanceof QueryClause.Foreach
        || (clause instanceof QueryClause.CallQuery call && writes(call.query()));
  }

  /** The parts of a condition that must all hold; none for null. */
  static List<Expr> conjuncts(@Nullable Expr condition) {
    if (condition instanceof Expr.Logic logic && logic.operator() == Expr.Connective.AND) {
      return logic.operands().stream().flatMap(part -> conjuncts(part).stream()).toList();
    }
    return condition == null ? List.of() : List.of(condition);
  }

  /** The outermost parts of an expression that pass a test, apart from those in subqueries. */
  static List<Expr> find(Expr expression, Predicate<Expr> test) {
    return test.test(expression)
        ? List.of(expression)
        : Trees.children(expression).stream().flatMap(child -> find(child, test).stream()).toList();
  }

  static List<Expr> aggregates(Expr expression) {
    return find(
        expression,
        part ->
            part instanceof Expr.CountAll
                || (part instanceof Expr.Call call && Aggregates.find(call.name()) != null));
  }

  /** Whether an expression has no subquery, and gives the same each time. */
  static boolean isPlain(Expr expression) {
    return find(
            expression,
            part ->
                part instanceof Expr.Subquery || part instanceof Expr.PatternTest || isRandom(part))
        .isEmpty();
  }

  static boolean isRandom(Expr part) {
    Builtin function = part instanceof Expr.Call call ? Builtins.find(call.name()) : null;
    return function != null && !function.stable();
  }

  /**
   * Whether some clauses give the same however often each of their input's rows comes.
   *
   * @param atEnd the answer for rows that pass through them all
   */
  static boolean ignoreRepeats(List<QueryClause> clauses, boolean atEnd) {
    for (QueryClause clause : clauses) {
      if (clause instanceof QueryClause.Project project) {
        List<Expr> aggregates =
            project.items().stream().flatMap(item -> aggregates(item.value()).stream()).toList();
        if (project.items().stream()
            .anyMatch(item -> !find(item.value(), TreeFacts::isRandom).isEmpty())) {
          return false;
        } else if (!aggregates.isEmpty() || project.distinct()) {
          return aggregates.stream()
              .allMatch(each -> each instanceof Expr.Call call && ignoresRepeats(call));
        } else if (project.skip() != null || project.limit() != null) {
          return false;
        }
      } else if (!(clause instanceof QueryClause.Match || clause instanceof QueryClause.Unwind)) {
        return false;
      }
    }
    return atEnd;
  }

  static boolean ignoresRepeats(Expr.Call aggregate) {
    return aggregate.distinct() || aggregate.name().equals("min") || aggregate.name().equals("max");
  }

  /** Whether the order of the rows that some clauses are given can show in what they give. */
  static boolean showOrder(List<QueryClause> clauses) {
    for (QueryClause clause : clauses) {
      if (clause instanceof QueryClause.Project project) {
        List<Expr> aggregates =
            project.items().stream().flatMap(item -> aggregates(item.value()).stream()).toList();
        return project.order().isEmpty()
            || aggregates.stream()
                .anyMatch(each -> each instanceof Expr.Call call && call.name().equals("collect"));
      }
    }
    return true;
  }
}
