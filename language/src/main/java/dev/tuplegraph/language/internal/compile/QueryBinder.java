package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Nesting;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.expr.SortKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds a query clause by clause. */
final class QueryBinder {

  /** What a query is for. */
  enum Use {
    STATEMENT,
    CALL,
    EXPRESSION,
    EXISTENCE
  }

  /** Bounds the depth of the stack while a plan runs. TreeFacts that write do not count. */
  private static final int MAX_PARTS = 600;

  private final Compilation compilation;
  private final Stages stages;
  private final Use use;
  private NameScope scope;

  /** Whether the text has given the rows an order, which matching must then keep. */
  private boolean ordered;

  QueryBinder(Compilation compilation, Stages stages, NameScope scope, Use use) {
    this.compilation = compilation;
    this.stages = stages;
    this.scope = scope;
    this.use = use;
  }

  /** Adds its stages, and gives the columns that it returns. */
  Map<String, Bound> bind(QueryTree query) {
    return query.branches().size() == 1
        ? bind(query.branches().get(0))
        : new CallQueryBinder(compilation, stages, scope).union(query, branch -> scope.copy(), use);
  }

  Map<String, Bound> bind(List<QueryClause> written) {
    List<QueryClause> clauses = EarlyFilters.in(written);
    int parts = 0;
    for (int at = 0; at < clauses.size(); ) {
      QueryClause clause = clauses.get(at);
      parts =
          TreeFacts.writes(clause)
              ? 0
              : parts + (clause instanceof QueryClause.Match match ? PatternShape.size(match) : 1);
      if (parts > MAX_PARTS) {
        throw clause
            .at()
            .error(
                QueryException.Fault.UNSUPPORTED,
                "More than "
                    + MAX_PARTS
                    + " clauses and parts of patterns follow each other; split the statement, or UNWIND a list");
      } else if (at + 1 < clauses.size() && isLast(clause)) {
        throw clauses
            .get(at + 1)
            .at()
            .error(
                QueryException.Fault.MEANING,
                "Nothing can follow RETURN or FINISH; to go on, use WITH in its place");
      }
      at += next(clauses.subList(at, clauses.size()), clauses.size() == 1);
    }
    QueryClause last = clauses.get(clauses.size() - 1);
    if (last instanceof QueryClause.Project project && project.returns()) {
      return scope.names;
    } else if (last instanceof QueryClause.CallProcedure
        && clauses.size() == 1
        && use == Use.STATEMENT) {
      return scope.names;
    } else if (!isLast(last)
        && !TreeFacts.writes(last)
        && (use == Use.STATEMENT || use == Use.CALL)) {
      throw last.at()
          .error(
              QueryException.Fault.MEANING,
              "A query must end with RETURN or with a clause that writes; add one");
    }
    return Map.of();
  }

  private static boolean isLast(QueryClause clause) {
    return clause instanceof QueryClause.Finish
        || (clause instanceof QueryClause.Project project && project.returns());
  }

  /** Binds the first of some clauses, and any that go with it. Returns their number. */
  private int next(List<QueryClause> clauses, boolean alone) {
    QueryClause clause = clauses.get(0);
    if (clause instanceof QueryClause.Match) {
      return match(clauses);
    } else if (clause instanceof QueryClause.Project project) {
      scope = new ProjectBinder(compilation, stages, scope, project).bind();
      ordered |= !project.order().isEmpty();
    } else if (clause instanceof QueryClause.Unwind unwind) {
      scope.define(
          unwind.at(),
          unwind.name(),
          unwind(
              compilation,
              stages,
              new ExprBinder(compilation, scope).bind(unwind.list()),
              unwind.list().at()));
      ordered = true;
    } else if (clause instanceof QueryClause.CallQuery call) {
      new CallQueryBinder(compilation, stages, scope).call(call);
    } else if (clause instanceof QueryClause.CallProcedure call) {
      new ProcedureBinder(compilation, stages, scope).bind(call, alone && use == Use.STATEMENT);
      ordered = true;
    } else if (!(clause instanceof QueryClause.Finish)) {
      return new WriteBinder(compilation, stages, scope).bind(clauses);
    }
    return 1;
  }

  /** Continues each row with each element of a list. Any other value but null is one element. */
  static Bound unwind(Compilation compilation, Stages stages, Bound list, Place at) {
    Variable element = compilation.value();
    Function<Tuple, @Nullable Object> elements =
        tuple -> {
          Object value = list.read(tuple);
          return value instanceof List ? value : value == null ? List.of() : List.of(value);
        };
    stages.add(
        new Stage.Unwind(
            Bound.of(ValueKind.LIST, elements, list).scalar(at.text().replaceAll("\\s+", " ")),
            element));
    return Bound.variable(
        element,
        list.kind() == ValueKind.LIST ? list.facts().element() : ValueKind.ANY,
        list.facts().types(),
        ValueKind.ANY);
  }

  private int match(List<QueryClause> clauses) {
    List<QueryClause.Match> together = new ArrayList<>(List.of((QueryClause.Match) clauses.get(0)));
    while (together.size() < clauses.size()
        && clauses.get(together.size()) instanceof QueryClause.Match next
        && MatchBinder.canJoin(together, next)) {
      together.add(next);
    }
    List<QueryClause> rest = clauses.subList(together.size(), clauses.size());
    boolean ignoresRepeats = TreeFacts.ignoreRepeats(rest, use == Use.EXISTENCE);
    Consumer<Stages> bind =
        into -> {
          if (together.get(0).optional()) {
            optional(into, together, ignoresRepeats);
          } else {
            new MatchBinder(compilation, into, scope, together).bind(ignoresRepeats);
          }
        };
    if (ordered && use != Use.EXISTENCE && TreeFacts.showOrder(rest)) {
      inOrder(bind);
    } else {
      bind.accept(stages);
    }
    return together.size();
  }

  /**
   * Joins may give the matches of a batch in any order, so they are put back in that of its rows.
   */
  private void inOrder(Consumer<Stages> bind) {
    Compilation.Mark mark = compilation.mark();
    Stages inner = new Stages(compilation);
    bind.accept(inner);
    Variable origin = compilation.value(Types.INT);
    inner.add(
        new Stage.Sort(
            new Ordering(
                List.of(new SortKey(Reference.toValue("row", origin, Types.INT), false, true)),
                compilation.compiler,
                false)));
    stages.add(
        new Stage.Nested(
            Nesting.EVERY,
            origin,
            compilation.sharedSince(mark),
            compilation.addedSince(mark),
            inner.nested()));
  }

  private void optional(Stages into, List<QueryClause.Match> clause, boolean ignoresRepeats) {
    Compilation.Mark mark = compilation.mark();
    Stages inner = new Stages(compilation);
    NameScope inside = scope.copy();
    new MatchBinder(compilation, inner, inside, clause).bind(ignoresRepeats);
    Bound matched = inner.hold("", Bound.of(ValueKind.BOOLEAN, tuple -> true));
    Variable origin = compilation.value(Types.INT);
    into.add(
        new Stage.Nested(
            Nesting.OPTIONAL,
            origin,
            compilation.sharedSince(mark),
            compilation.addedSince(mark),
            inner.nested()));
    inside.names.forEach(
        (name, value) -> {
          if (scope.find(name) == null) {
            scope.names.put(name, PathValues.orNull(value, matched));
          }
        });
  }
}
