package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.GraphInternals.MatchesImpl;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Matches;
import dev.tuplegraph.graph.Results;
import dev.tuplegraph.graph.internal.pattern.Plans;
import dev.tuplegraph.graph.internal.pattern.Shape;
import dev.tuplegraph.graph.internal.traversal.GraphRunner;
import dev.tuplegraph.graph.internal.traversal.RowRuns;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Guard;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Expression;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.select.Selection;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/** The one implementation of {@link Matches}. It is planned anew in each transaction. */
public record PatternQuery(GraphRunner runner, Shape shape, Selection selection, Guard guard)
    implements MatchesImpl {
  public static Matches of(GraphRunner runner, GraphPattern pattern) {
    return new PatternQuery(runner, Shape.of(pattern), Selection.ALL, Guard.NONE);
  }

  @Override
  public Matches select(String... names) {
    return select(Selection.columns(names));
  }

  @Override
  public Matches select(Expression... values) {
    return with(selection.selecting(values));
  }

  @Override
  public Matches groupBy(String... names) {
    return groupBy(Selection.columns(names));
  }

  @Override
  public Matches groupBy(Expression... values) {
    return with(selection.groupedBy(values));
  }

  @Override
  public Matches having(Condition condition) {
    return with(selection.keeping(condition));
  }

  @Override
  public Matches distinct() {
    return with(selection.withoutDuplicates());
  }

  @Override
  public Matches orderBy(String... names) {
    return orderBy(Selection.ascending(names));
  }

  @Override
  public Matches orderBy(Order... keys) {
    return with(selection.orderedBy(keys));
  }

  @Override
  public Matches offset(long count) {
    return with(selection.withOffset(count));
  }

  @Override
  public Matches limit(long count) {
    return with(selection.withLimit(count));
  }

  @Override
  public Matches timeout(Duration limit) {
    return new PatternQuery(runner, shape, selection, guard.withTimeout(limit));
  }

  @Override
  public Matches cancelWhen(BooleanSupplier signal) {
    return new PatternQuery(runner, shape, selection, guard.withCancellation(signal));
  }

  @Override
  public List<Row> toList() {
    return results().toList();
  }

  @Override
  public Optional<Row> first() {
    return limit(Math.min(1, selection.limit())).toList().stream().findFirst();
  }

  @Override
  public Stream<Row> stream() {
    return results().stream();
  }

  @Override
  public <T extends Record> Results<T> as(Class<T> recordClass) {
    return results().as(recordClass);
  }

  @Override
  public long count() {
    return run(Matcher::count);
  }

  @Override
  public boolean exists() {
    return limit(Math.min(1, selection.limit())).count() > 0;
  }

  @Override
  public String explain() {
    return run(Matcher::explain);
  }

  private Matches with(Selection changed) {
    return new PatternQuery(runner, shape, changed, guard);
  }

  private RowRuns results() {
    return new RowRuns(runner, guard, view -> matcher(view).rows());
  }

  private <T> T run(Function<Matcher, T> work) {
    return runner.read(guard, view -> work.apply(matcher(view)));
  }

  private Matcher matcher(GraphView view) {
    return new Matcher(view, Plans.of(shape, view, runner), selection);
  }
}
