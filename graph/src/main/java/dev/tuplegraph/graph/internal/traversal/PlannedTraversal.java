package dev.tuplegraph.graph.internal.traversal;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.graph.GraphInternals.TraversalImpl;
import dev.tuplegraph.graph.GraphPath;
import dev.tuplegraph.graph.Node;
import dev.tuplegraph.graph.PathSearch;
import dev.tuplegraph.graph.Results;
import dev.tuplegraph.graph.RowResults;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.internal.move.Move;
import dev.tuplegraph.graph.internal.move.Moves;
import dev.tuplegraph.graph.internal.move.StepTree;
import dev.tuplegraph.graph.internal.search.Components;
import dev.tuplegraph.graph.internal.search.PageRank;
import dev.tuplegraph.graph.internal.search.Subgraph;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Guard;
import dev.tuplegraph.graph.internal.view.Item;
import dev.tuplegraph.graph.internal.walk.BreadthFirst;
import dev.tuplegraph.graph.internal.walk.Stages;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Expression;
import dev.tuplegraph.schema.Expressions;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.expr.Arguments;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.query.TableQuery;
import dev.tuplegraph.schema.internal.select.Selection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The one implementation of {@link Traversal}. */
public final class PlannedTraversal implements TraversalImpl {
  private final GraphRunner runner;
  private final TraversalPlan plan;
  private final Guard guard;

  private PlannedTraversal(GraphRunner runner, TraversalPlan plan, Guard guard) {
    this.runner = runner;
    this.plan = plan;
    this.guard = guard;
  }

  public static Traversal from(GraphRunner runner, Collection<NodeRef> nodes) {
    List<NodeRef> refs = new ArrayList<>(Require.given(nodes, "The nodes to start from"));
    refs.forEach(ref -> Require.given(ref, "A node to start from"));
    return new PlannedTraversal(runner, TraversalPlan.from(new Start.Refs(refs)), Guard.NONE);
  }

  public static Traversal from(GraphRunner runner, Query<?> rows) {
    return new PlannedTraversal(
        runner, TraversalPlan.from(new Start.Rows(TableQuery.of(rows))), Guard.NONE);
  }

  private PlannedTraversal plus(Operation operation, int size) {
    return new PlannedTraversal(runner, plan.plus(operation, size), guard);
  }

  @Override
  public Traversal follow(Step step) {
    StepTree tree = StepTree.of(step);
    // As two operations, the nodes between them can be deduplicated or tallied.
    return tree instanceof StepTree.Sequence sequence
        ? follow(sequence.first()).follow(sequence.second())
        : plus(new Operation.Follow(tree), tree.hops());
  }

  @Override
  public Traversal repeat(Step step, int min, int max) {
    checkRange(min, max);
    return plus(new Operation.Repeat(StepTree.of(step), min, max, null), 1);
  }

  @Override
  public Traversal repeatUntil(Step step, Condition condition) {
    return plus(
        new Operation.Repeat(StepTree.of(step), 1, Integer.MAX_VALUE, Clause.of(condition)), 1);
  }

  @Override
  public Traversal repeatWalks(Step step, int min, int max) {
    checkRange(min, max);
    return plus(new Operation.RepeatWalks(StepTree.of(step), min, max), 1);
  }

  private static void checkRange(int min, int max) {
    if (min < 0 || max < min) {
      throw new InvalidInputException(
          "A step cannot be repeated from " + min + " to " + max + " times; give 0 <= min <= max");
    }
  }

  @Override
  public Traversal where(Condition condition) {
    return plus(new Operation.Where(Clause.of(condition)), 1);
  }

  @Override
  public Traversal ofType(String type) {
    return plus(new Operation.OfType(Require.given(type, "The name of a type")), 1);
  }

  @Override
  public Traversal withDegree(String column, Step step) {
    return plus(new Operation.Degree(Require.given(column, "A column name"), StepTree.of(step)), 1);
  }

  @Override
  public Traversal distinct() {
    return plus(new Operation.Distinct(), 1);
  }

  @Override
  public Traversal simplePaths() {
    return new PlannedTraversal(runner, plan.simplePaths(), guard);
  }

  @Override
  public Traversal union(Traversal other) {
    TraversalPlan more = planOf(other);
    return plus(new Operation.Union(more), more.size() + 1);
  }

  @Override
  public Traversal intersect(Traversal other) {
    return among(planOf(other), true);
  }

  @Override
  public Traversal except(Traversal other) {
    return among(planOf(other), false);
  }

  private Traversal among(TraversalPlan other, boolean inside) {
    return plus(new Operation.Among(other, inside), other.size() + 1);
  }

  private TraversalPlan planOf(Traversal traversal) {
    PlannedTraversal other =
        Arguments.own(traversal, PlannedTraversal.class, "A traversal", "traverse");
    if (!other.runner.cache().equals(runner.cache())) {
      throw new InvalidInputException("Traversals of two different stores cannot be combined");
    }
    return other.plan;
  }

  @Override
  public Traversal orderBy(String... columns) {
    return orderBy(Selection.ascending(columns));
  }

  @Override
  public Traversal orderBy(Order... keys) {
    return plus(new Operation.Sort(Selection.ALL.orderedBy(keys).order()), 1);
  }

  @Override
  public Traversal limit(long walks) {
    return plus(new Operation.Limit(Arguments.notNegative(walks, "A limit")), 1);
  }

  @Override
  public Traversal timeout(Duration limit) {
    return new PlannedTraversal(runner, plan, guard.withTimeout(limit));
  }

  @Override
  public Traversal cancelWhen(BooleanSupplier signal) {
    return new PlannedTraversal(runner, plan, guard.withCancellation(signal));
  }

  @Override
  public long count() {
    return runner.read(guard, plan::count);
  }

  @Override
  public boolean exists() {
    return runner.read(guard, view -> plan.ends(view).next(1) != null);
  }

  @Override
  public Results<NodeRef> refs() {
    return results(run -> Outputs.refs(run.view(), run.walks()));
  }

  @Override
  public Results<Node> nodes() {
    return results(run -> Outputs.items(run, Item::toNode));
  }

  @Override
  public RowResults rows() {
    return rowResults(run -> Outputs.items(run, item -> item.type().row(item.values())));
  }

  @Override
  public RowResults select(String... columns) {
    return select(Selection.columns(columns));
  }

  @Override
  public RowResults select(Expression... values) {
    Selection selection = Selection.ALL.selecting(values);
    return rowResults(run -> Outputs.selected(run, selection));
  }

  @Override
  public RowResults groupCount(String... columns) {
    Expression[] keys = Selection.columns(columns);
    Expression count = Expressions.count().as(Names.free("count", new HashSet<>(List.of(columns))));
    Selection selection =
        Selection.ALL.groupedBy(keys).selecting(keys).selecting(count).orderedBy(Order.desc(count));
    return rowResults(run -> Outputs.selected(run, selection));
  }

  private RowResults rowResults(Function<Pipeline, Iterator<Row>> output) {
    return new RowRuns(runner, guard, view -> output.apply(plan.open(view, false)));
  }

  private <T> Results<T> results(Function<Pipeline, Iterator<T>> output) {
    return runner.results(guard, view -> output.apply(plan.open(view, false)));
  }

  @Override
  public Results<GraphPath> paths() {
    return runner.results(guard, view -> Outputs.paths(view, plan.open(view, true).walks()));
  }

  @Override
  public Results<List<NodeRef>> levels(Step step) {
    StepTree tree = StepTree.of(step);
    return runner.results(
        guard,
        view -> {
          Stages stages = new Stages(view, false, false);
          Move move = Moves.forwards(view, tree);
          return Outputs.levels(
              view, new BreadthFirst(stages, plan.ends(view), move, 0, Integer.MAX_VALUE, null));
        });
  }

  @Override
  public PathSearch pathsTo(NodeRef target, Step step) {
    return pathsTo(from(runner, List.of(Require.given(target, "The end of a path"))), step);
  }

  @Override
  public PathSearch pathsTo(Traversal targets, Step step) {
    return new PlannedSearch(
        runner, guard, plan, planOf(targets), StepTree.of(step), PlannedSearch.UNBOUNDED);
  }

  @Override
  public List<List<NodeRef>> components(Step step) {
    return runner.read(guard, view -> Components.of(subgraph(view, step)));
  }

  @Override
  public Map<NodeRef, Double> pageRank(Step step, double damping) {
    if (!(damping >= 0 && damping < 1)) {
      throw new InvalidInputException(
          "The damping of PageRank must be at least 0 and below 1, but is "
              + damping
              + "; 0.85 is usual");
    }
    return runner.read(guard, view -> PageRank.of(subgraph(view, step), damping));
  }

  private Subgraph subgraph(GraphView view, Step step) {
    return new Subgraph(view, plan.ends(view), Moves.forwards(view, StepTree.of(step)));
  }
}
