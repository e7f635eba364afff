package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.pattern.PatternPlan;
import dev.tuplegraph.graph.internal.pattern.Stage;
import dev.tuplegraph.graph.internal.pattern.Variable;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.select.CompiledSelection;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** One run of a pattern in one view of the graph. */
final class Matcher {
  private final GraphView view;
  private final PatternPlan plan;
  private final Selection selection;
  private final Flow flow;

  Matcher(GraphView view, PatternPlan plan, Selection selection) {
    this.view = view;
    this.plan = plan;
    this.selection = selection;
    this.flow = compile(plan.steps()).apply(Flow.of(Chunk.unit(plan.width())));
  }

  Iterator<Row> rows() {
    MatchColumns columns = new MatchColumns(view, plan.variables());
    return selector(columns)
        .run(
            Iterators.flatten(
                () -> {
                  Chunk chunk = flow.next();
                  return chunk == null ? null : columns.read(chunk);
                }));
  }

  private CompiledSelection<MatchColumns.Match> selector(MatchColumns columns) {
    boolean bare = selection.select().isEmpty() && selection.groupBy().isEmpty();
    List<Term> variables = plan.variables().keySet().stream().<Term>map(Term.Name::new).toList();
    return new CompiledSelection<>(
        bare ? selection.withSelect(variables) : selection, columns.compiler());
  }

  /** Compiles a selection that a call has no use for, so that every call refuses the same. */
  private void checkSelection() {
    if (!selection.equals(Selection.ALL)) {
      selector(new MatchColumns(view, plan.variables()));
    }
  }

  long count() {
    if (selection.isGrouped() || selection.distinct()) {
      return Iterators.count(rows());
    }
    checkSelection();
    long found = 0;
    if (selection.end() == Selection.UNLIMITED) {
      found = flow.count();
    } else {
      for (Chunk chunk; found < selection.end() && (chunk = flow.next()) != null; ) {
        found += chunk.size();
      }
    }
    return Math.max(0, Math.min(found, selection.end()) - selection.offset());
  }

  String explain() {
    checkSelection();
    List<String> lines = new ArrayList<>();
    plan.steps().forEach(step -> lines.add(step.toString()));
    lines.addAll(selection.describe());
    return String.join("\n", lines);
  }

  /** Compiles once what an inner pattern then runs for each chunk. */
  private UnaryOperator<Flow> compile(List<Stage> steps) {
    List<UnaryOperator<Flow>> stages = new ArrayList<>(steps.size());
    steps.forEach(step -> stages.add(compile(step)));
    return input -> {
      Flow result = input;
      for (UnaryOperator<Flow> stage : stages) {
        result = stage.apply(result);
      }
      return result;
    };
  }

  private UnaryOperator<Flow> compile(Stage step) {
    if (step instanceof Stage.Given given) {
      return seeding(given.variable(), Seeds.given(view, given));
    } else if (step instanceof Stage.Lookup lookup) {
      return seeding(lookup.variable(), Seeds.lookup(view, lookup));
    } else if (step instanceof Stage.Every every) {
      return seeding(every.variable(), Seeds.every(view, every));
    } else if (step instanceof Stage.Expand expand) {
      Lists lists = new Lists(view, expand.join());
      return input -> new Expanding(view, input, expand, lists);
    } else if (step instanceof Stage.Intersect intersect) {
      List<Lists> lists = intersect.joins().stream().map(join -> new Lists(view, join)).toList();
      return input -> new Intersecting(view, input, lists, intersect.toBound());
    } else if (step instanceof Stage.Nested nested) {
      UnaryOperator<Flow> inner = compile(nested.steps());
      return input -> new Nest(input, nested, inner);
    }
    UnaryOperator<Chunk> filter =
        step instanceof Stage.OfType type
            ? Filters.ofType(view, type)
            : Filters.where(view, (Stage.Filter) step);
    return input -> input.filtered(filter);
  }

  private UnaryOperator<Flow> seeding(Variable variable, Supplier<Iterator<int[]>> nodes) {
    return input -> new Seeding(view, input, variable.slot(), nodes);
  }
}
