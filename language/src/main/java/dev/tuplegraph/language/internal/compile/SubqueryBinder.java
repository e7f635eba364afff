package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Nesting;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Subplan;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.value.ValueLimits;
import dev.tuplegraph.schema.Types;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds the subqueries and patterns that stand in expressions. */
record SubqueryBinder(Compilation compilation, NameScope scope) {

  /** The stages of a subquery, and what they use and give. */
  private record Inner(Stages stages, Set<Variable> shared, Map<String, Bound> results) {}

  Bound bind(Expr expression) {
    Expr.Yield yields =
        expression instanceof Expr.Subquery subquery ? subquery.yields() : Expr.Yield.EXISTS;
    int randomCalls = compilation.randomCalls;
    Inner inner =
        inner(
            expression,
            yields == Expr.Yield.EXISTS ? QueryBinder.Use.EXISTENCE : QueryBinder.Use.EXPRESSION);
    Bound collected = yields == Expr.Yield.COLLECT ? onlyColumn(expression, inner) : null;
    boolean random = compilation.randomCalls > randomCalls;
    boolean together = canAnswerTogether(inner);
    Subplan subplan =
        new Subplan(
            compilation.variable(expression.at().text().replaceAll("\\s+", " "), List.of()),
            switch (yields) {
              case EXISTS -> Subplan.Take.EXISTS;
              case COUNT -> Subplan.Take.COUNT;
              case COLLECT -> Subplan.Take.LIST;
            },
            // One that shares no variable is answered once for all rows.
            random && inner.shared.isEmpty() ? Set.of(compilation.local()) : inner.shared,
            together ? compilation.value(Types.INT) : null,
            together ? inner.stages.nested() : inner.stages.alone(),
            collected == null ? null : collected.scalar(""));
    compilation.subplans.add(subplan);
    ValueKind kind =
        collected != null
            ? ValueKind.LIST
            : yields == Expr.Yield.COUNT ? ValueKind.INTEGER : ValueKind.BOOLEAN;
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          Object answer = tuple.answer(subplan);
          ValueLimits.checkNesting(answer);
          return answer;
        };
    return new Bound(reader, inner.shared, kind, random, true, Bound.Facts.NONE);
  }

  private static Bound onlyColumn(Expr expression, Inner inner) {
    if (inner.results.size() != 1) {
      throw expression
          .at()
          .error(
              QueryException.Fault.MEANING,
              "A COLLECT subquery must end with a RETURN of one column");
    }
    return inner.results.values().iterator().next();
  }

  /** Whether it can be answered for a whole batch of rows when the first of them asks. */
  private boolean canAnswerTogether(Inner inner) {
    return inner.stages.takeTuplesApart()
        && !compilation.amidWrites
        && !inner.shared.isEmpty()
        && Collections.disjoint(inner.shared, compilation.locals);
  }

  /** Whether a condition is a pattern, or an {@code EXISTS} of one {@code MATCH} without paths. */
  static boolean isPattern(Expr condition) {
    List<PathPattern> paths =
        condition instanceof Expr.PatternTest test ? List.of(test.pattern()) : List.of();
    if (condition instanceof Expr.Subquery subquery
        && subquery.yields() == Expr.Yield.EXISTS
        && subquery.query().branches().size() == 1
        && subquery.query().branches().get(0).size() == 1
        && subquery.query().branches().get(0).get(0) instanceof QueryClause.Match match
        && !match.optional()) {
      paths = match.paths();
    }
    return !paths.isEmpty();
  }

  /** Such a condition as a part of a match, from which the plan may even start. */
  Stage.Nested part(Expr condition, Nesting how) {
    Compilation.Mark mark = compilation.mark();
    Inner inner = inner(condition, QueryBinder.Use.EXISTENCE);
    List<Stage> stages = inner.stages.nested();
    boolean plain = stages.size() == 1 && stages.get(0) instanceof Stage.Extend;
    return new Stage.Nested(
        how,
        compilation.value(Types.INT),
        inner.shared,
        compilation.addedSince(mark),
        plain ? List.of(((Stage.Extend) stages.get(0)).match()) : stages);
  }

  private Inner inner(Expr expression, QueryBinder.Use use) {
    QueryTree query;
    if (expression instanceof Expr.PatternTest test) {
      for (PathPattern.Element element : test.pattern().elements()) {
        String name = element.name();
        if (name != null && scope.find(name) == null) {
          throw element
              .at()
              .error(
                  QueryException.Fault.MEANING,
                  "A pattern as a condition cannot define '"
                      + name
                      + "'; leave the name out, or write EXISTS { ... }");
        }
      }
      query =
          QueryTree.of(
              List.of(new QueryClause.Match(test.at(), false, List.of(test.pattern()), null)));
    } else {
      query = ((Expr.Subquery) expression).query();
    }
    if (TreeFacts.writes(query)) {
      throw expression
          .at()
          .error(
              QueryException.Fault.MEANING,
              "A subquery in an expression cannot write; use CALL { ... }");
    }
    Compilation.Mark mark = compilation.mark();
    Stages stages = new Stages(compilation);
    Map<String, Bound> results =
        new QueryBinder(compilation, stages, scope.inside(), use).bind(query);
    return new Inner(stages, compilation.sharedSince(mark), results);
  }
}
