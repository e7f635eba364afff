package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks a step between two bound nodes from the end that the plan chose, unless a tuple that comes
 * alone has a long list there and a short one at its other end. Statistics cannot know which of two
 * given nodes is a hub.
 */
record FromShorterEnd(Join join, Operator planned, Operator reversed) implements Operator {
  private static final int LONG_LIST = 256;

  @Override
  public Flow open(Run run, Flow input) {
    Pace pace = new Pace();
    return new Flow() {
      private Flow checked = Flow.NONE;

      @Override
      public @Nullable Batch next(int wanted) {
        Batch found = checked.next(wanted);
        Batch batch = found != null ? null : input.next(pace.next(wanted));
        if (batch == null) {
          return found;
        }
        boolean turns = batch.size == 1 && isLong(batch, join) && !isLong(batch, join.reversed());
        checked = (turns ? reversed : planned).open(run, Flow.of(List.of(batch)));
        return Objects.requireNonNullElseGet(checked.next(wanted), () -> new Batch(run, 0));
      }

      @Override
      public int presorted(Ordering order) {
        return input.presorted(order);
      }
    };
  }

  private static boolean isLong(Batch tuple, Join way) {
    int[] node = tuple.numbers(way.from());
    for (BoundStep.Single step :
        node[0] == NodeColumn.NONE ? List.<BoundStep.Single>of() : way.step().hops()) {
      Neighbours first = step.hop().edges(tuple.run.view).fetch(node, 0, 1)[0];
      if (first.hasRest() || first.size() > LONG_LIST) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String describe(Run run, Flow input) {
    return planned.describe(run, input);
  }
}
