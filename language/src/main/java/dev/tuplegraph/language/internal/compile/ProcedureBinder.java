package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.procedure.Procedure;
import dev.tuplegraph.language.internal.procedure.Procedures;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.draft.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Binds the call of a procedure. */
record ProcedureBinder(Compilation compilation, Stages stages, NameScope scope) {

  /** {@code alone} says that the call is the whole statement, which then needs no {@code YIELD}. */
  void bind(QueryClause.CallProcedure call, boolean alone) {
    bind(call, procedure(call, alone));
  }

  private static Procedure procedure(QueryClause.CallProcedure call, boolean alone) {
    Procedure procedure = Procedures.find(call.name());
    if (procedure == null) {
      throw call.at()
          .error(
              QueryException.Fault.MEANING,
              "There is no procedure '"
                  + call.name()
                  + "'"
                  + Names.hint(
                      call.name(), Procedures.all().stream().map(Procedure::name).toList()));
    } else if (call.yields().isEmpty() && !alone) {
      throw call.at()
          .error(
              QueryException.Fault.MEANING,
              "Name what the query takes of the procedure: " + procedure.signature());
    }
    CallBinder.checkCount(
        call.at(),
        procedure.signature(),
        call.arguments().size(),
        procedure.required(),
        procedure.parameters().size());
    return procedure;
  }

  private void bind(QueryClause.CallProcedure call, Procedure procedure) {
    Bound arguments =
        ContainerBinder.list(new ExprBinder(compilation, scope).bindAll(call.arguments()));
    Compilation.Mark mark = compilation.mark();
    Stages inner = call.optional() ? new Stages(compilation) : stages;
    Bound rows =
        arguments.map(
            ValueKind.LIST,
            (tuple, given) ->
                procedure.body().apply(Execution.of(tuple), new ArrayList<>((List<?>) given)));
    Bound row = QueryBinder.unwind(compilation, inner, rows.at(call.at()), call.at());
    NameScope inside = scope.copy();
    List<QueryClause.Item> yields =
        call.yields().isEmpty()
            ? procedure.outputs().stream()
                .map(name -> new QueryClause.Item(new Expr.Name(call.at(), name), name, false))
                .toList()
            : call.yields();
    for (QueryClause.Item item : yields) {
      String output = ((Expr.Name) item.value()).name();
      int place = procedure.outputs().indexOf(output);
      if (place < 0) {
        throw item.value()
            .at()
            .error(
                QueryException.Fault.MEANING,
                procedure.name()
                    + " does not yield '"
                    + output
                    + "'"
                    + Names.hint(output, procedure.outputs()));
      }
      inside.define(
          item.value().at(),
          item.name(),
          row.map(ValueKind.ANY, (tuple, values) -> ((List<?>) values).get(place)));
    }
    if (call.where() != null) {
      inner.filter(call.where(), inside);
    }
    if (call.optional()) {
      Set<Variable> shared = new HashSet<>(arguments.reads());
      shared.addAll(compilation.sharedSince(mark));
      stages.add(
          new Stage.Apply(
              Stage.Branching.FIRST_WITH_ANY,
              List.of(inner.alone(), List.of(new Stage.Unit())),
              shared,
              compilation.addedSince(mark),
              false));
    }
    scope.names.putAll(inside.names);
  }
}
