package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.PathKind;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.query.run.search.Cycles;
import dev.tuplegraph.graph.internal.query.run.search.Meeting;
import dev.tuplegraph.graph.internal.query.run.search.Side;
import dev.tuplegraph.graph.internal.query.run.search.WalksOfLength;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches between the two bound nodes of each tuple. */
record BetweenOperator(Stage.Between stage, Join.Length length, int[] carried) implements Operator {

  @Override
  public Flow open(Run run, Flow input) {
    Join join = stage.join();
    Searching search =
        new Searching(run, Moves.of(run, join.step()), Moves.of(run, join.step().reversed()));
    return stage.kind() == PathKind.DISTANCE
        ? input.map(batch -> batch.retain(row -> search.isNear(batch.at(row))))
        : new Continuing(run, input, carried, length.trail(), search::paths);
  }

  @Override
  public String describe(Run run, Flow input) {
    return "%s to %s, by %s%s%s"
        .formatted(
            stage.kind().name().toLowerCase(Locale.ROOT).replace('_', ' '),
            stage.join().to(),
            stage.join().describe(run),
            RepeatOperator.times(length.min(), length.max()),
            stage.criteria().isEmpty()
                ? ""
                : ", where " + Criterion.describe(stage.criteria(), run));
  }

  private final class Searching {
    private final Run run;
    private final Move forward;
    private final Move backward;

    Searching(Run run, Move forward, Move backward) {
      this.run = run;
      this.forward = forward;
      this.backward = backward;
    }

    boolean isNear(Batch tuple) {
      return distance(tuple) >= length.min();
    }

    /** The fewest steps, where going nowhere counts only if the length allows it; or -1. */
    private int distance(Batch tuple) {
      int from = tuple.number(stage.join().from());
      int to = tuple.number(stage.join().to());
      if (from == NodeColumn.NONE || to == NodeColumn.NONE) {
        return -1;
      } else if (from == to && length.min() > 0) {
        return Cycles.shortest(forward, from, length.max(), length.returning());
      }
      return Objects.requireNonNullElse(meet(from, to, Meeting::distance), -1);
    }

    private <T extends @Nullable Object> T meet(int from, int to, Function<Meeting, T> search) {
      try (GraphView view = run.view.inner()) {
        NodeSet starts = view.newSet();
        NodeSet ends = view.newSet();
        starts.add(from);
        ends.add(to);
        return search.apply(
            new Meeting(view, new Side(forward, starts), new Side(backward, ends), length.max()));
      }
    }

    Iterator<Trail> paths(Batch tuple) {
      int from = tuple.number(stage.join().from());
      int to = tuple.number(stage.join().to());
      boolean all = stage.kind() == PathKind.ALL_SHORTEST;
      if (from != to
          && Math.min(from, to) != NodeColumn.NONE
          && length.min() <= 1
          && stage.criteria().isEmpty()) {
        return meet(
            from,
            to,
            search -> all ? search.allShortest() : Stream.ofNullable(search.shortest()).iterator());
      }
      int fewest = distance(tuple);
      Batch alone = tuple.current();
      for (int steps = Math.max(fewest, length.min());
          fewest >= 0 && steps <= length.max();
          steps++) {
        WalksOfLength longer = new WalksOfLength(forward, from, to, steps);
        Iterator<Trail> walks =
            steps == fewest && from != to
                ? meet(from, to, Meeting::allShortest)
                : Iterators.generate(longer::next);
        Iterator<Trail> fitting = Iterators.filter(walks, walk -> fits(alone, walk));
        if (fitting.hasNext()) {
          return all ? fitting : List.of(fitting.next()).iterator();
        } else if (steps > fewest && !longer.foundAnyWalk()) {
          break;
        }
      }
      return Collections.emptyIterator();
    }

    private boolean fits(Batch alone, Trail walk) {
      return alone
              .current()
              .with(length.trail(), new Object[] {walk})
              .meeting(stage.criteria())
              .size
          > 0;
    }
  }
}
