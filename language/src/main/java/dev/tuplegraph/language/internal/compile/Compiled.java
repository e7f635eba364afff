package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Goal;
import dev.tuplegraph.graph.internal.query.plan.Output;
import dev.tuplegraph.graph.internal.query.plan.Plan;
import dev.tuplegraph.graph.internal.query.plan.Projection;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A query as a logical plan, for one catalog. Immutable.
 *
 * @param arguments how to work out the plan's arguments after the first, which is the execution
 * @param parameters those that it reads, each with its first place
 * @param lacking the errors that it has unless the schema may grow
 */
public record Compiled(
    Plan plan,
    List<String> columns,
    List<Argument> arguments,
    Map<String, Place> parameters,
    List<String> warnings,
    List<QueryException> lacking) {

  /** An argument, and whether it was other than null when the plan was made. */
  public record Argument(Function<Tuple, @Nullable Object> value, boolean usable) {}

  /**
   * {@code example} gives the constants of the run that it compiles for, in a tuple of some width.
   */
  public static Compiled of(QueryTree query, Catalog catalog, IntFunction<Tuple> example) {
    Compilation compilation = new Compilation(catalog, query, example);
    Stages stages = new Stages(compilation);
    Map<String, Bound> results =
        new QueryBinder(compilation, stages, new NameScope(), QueryBinder.Use.STATEMENT)
            .bind(query);
    List<String> columns = List.copyOf(results.keySet());
    List<Scalar> values = ResultColumns.of(results);
    Output output =
        new Output(
            Goal.RESULTS,
            null,
            new Projection(RowTypes.of(catalog), null, null, columns, values),
            null,
            null);
    Plan plan =
        new Plan(
            stages.alone(),
            output,
            compilation.variables,
            compilation.conversions,
            true,
            compilation.subplans);
    return new Compiled(
        plan,
        columns,
        compilation.arguments,
        compilation.parameters,
        List.copyOf(compilation.warnings),
        compilation.lacking);
  }

  /** The arguments of a run, given its constants; null if those call for another plan. */
  public @Nullable List<Object> argumentsOf(Tuple constants) {
    Object[] all = new Object[1 + arguments.size()];
    all[0] = constants.argument(0);
    for (int i = 0; i < arguments.size(); i++) {
      Object value = arguments.get(i).value.apply(constants);
      if ((value != null) != arguments.get(i).usable) {
        return null;
      }
      all[i + 1] = value == null ? "unused" : value;
    }
    return Arrays.asList(all);
  }
}
