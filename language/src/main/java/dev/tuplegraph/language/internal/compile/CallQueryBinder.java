package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import dev.tuplegraph.language.internal.value.ValueKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Binds unions and {@code CALL} subqueries, whose parts are whole plans that run for each row. */
record CallQueryBinder(Compilation compilation, Stages stages, NameScope scope) {

  void call(QueryClause.CallQuery call) {
    if (TreeFacts.writes(call.query())) {
      stages.holdAll(scope);
    }
    Map<String, Bound> results;
    if (call.optional() || call.query().distinct()) {
      Compilation.Mark mark = compilation.mark();
      Stages inner = new Stages(compilation);
      results =
          new CallQueryBinder(compilation, inner, scope)
              .union(call.query(), branch -> imported(call, branch), QueryBinder.Use.CALL);
      List<List<Stage>> branches =
          call.optional()
              ? List.of(inner.alone(), List.of(new Stage.Unit()))
              : List.of(inner.alone());
      stages.add(
          new Stage.Apply(
              Stage.Branching.FIRST_WITH_ANY,
              branches,
              compilation.sharedSince(mark),
              compilation.addedSince(mark),
              TreeFacts.writes(call.query())));
    } else {
      results = union(call.query(), branch -> imported(call, branch), QueryBinder.Use.CALL);
    }
    results.forEach((name, value) -> scope.define(call.at(), name, value));
  }

  /**
   * What a branch sees of the outer query: what its brackets name, or else its first {@code WITH}.
   */
  private NameScope imported(QueryClause.CallQuery call, List<QueryClause> branch) {
    List<Expr.Name> imports = call.imports();
    if (call.importsAll()) {
      return scope.inside();
    }
    NameScope inner = new NameScope();
    if (imports != null) {
      imports.forEach(name -> inner.outer.put(name.name(), scope.get(name.at(), name.name())));
    } else if (branch.get(0) instanceof QueryClause.Project with && !with.returns()) {
      inner.names.putAll(scope.outer);
      inner.names.putAll(scope.names);
    }
    return inner;
  }

  /** Adds the stages of one query or the union of several, and gives its columns. */
  Map<String, Bound> union(
      QueryTree query, Function<List<QueryClause>, NameScope> scopes, QueryBinder.Use use) {
    Compilation.Mark mark = compilation.mark();
    Map<String, Variable> outputs = new LinkedHashMap<>();
    Map<String, Bound> columns = new LinkedHashMap<>();
    List<List<Stage>> branches = new ArrayList<>();
    for (List<QueryClause> branch : query.branches()) {
      Stages inner = new Stages(compilation);
      Map<String, Bound> results =
          new QueryBinder(compilation, inner, scopes.apply(branch), use).bind(branch);
      if (!branches.isEmpty() && !results.keySet().equals(outputs.keySet())) {
        throw branch
            .get(branch.size() - 1)
            .at()
            .error(
                QueryException.Fault.MEANING,
                "Each part of a UNION must return the same columns, but this one returns %s and the first %s; rename them with AS"
                    .formatted(results.keySet(), outputs.keySet()));
      }
      results.forEach(
          (name, value) -> {
            Variable output = outputs.computeIfAbsent(name, absent -> compilation.value());
            inner.add(new Stage.Compute(output, value.scalar(name)));
            columns.put(
                name,
                query.branches().size() == 1
                    ? Bound.variable(
                        output, value.kind(), value.facts().types(), value.facts().element())
                    : Bound.variable(output, ValueKind.ANY, List.of(), ValueKind.ANY));
          });
      branches.add(inner.alone());
    }
    Stage.Branching how =
        columns.isEmpty() && use == QueryBinder.Use.CALL
            ? Stage.Branching.NONE
            : Stage.Branching.ALL;
    stages.add(
        new Stage.Apply(
            how,
            branches,
            compilation.sharedSince(mark),
            Set.copyOf(outputs.values()),
            TreeFacts.writes(query)));
    if (query.distinct() && !columns.isEmpty()) {
      stages.add(
          new Stage.Distinct(
              columns.entrySet().stream()
                  .map(column -> column.getValue().scalar(column.getKey()))
                  .toList(),
              null));
    }
    return columns;
  }
}
