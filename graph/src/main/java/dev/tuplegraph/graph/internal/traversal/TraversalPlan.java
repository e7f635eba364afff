package dev.tuplegraph.graph.internal.traversal;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.graph.internal.move.Move;
import dev.tuplegraph.graph.internal.move.Moves;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.walk.Stages;
import dev.tuplegraph.graph.internal.walk.Tally;
import dev.tuplegraph.graph.internal.walk.Walks;
import java.util.ArrayList;
import java.util.List;

/**
 * What a traversal does, apart from where it runs. Immutable.
 *
 * @param size its operations and those of the traversals inside it
 * @param simple whether walks that visit a node twice are dropped
 */
record TraversalPlan(Start start, List<Operation> operations, int size, boolean simple) {
  /** Bounds the depth of the calls that run a traversal. */
  private static final int MAX_SIZE = 500;

  /** From this many hops on, it is cheaper to count walks than to list all but their last hop. */
  private static final int TALLIED_HOPS = 3;

  static TraversalPlan from(Start start) {
    return new TraversalPlan(start, List.of(), 0, false);
  }

  TraversalPlan plus(Operation operation, int cost) {
    if (size + cost > MAX_SIZE) {
      throw new LimitExceededException(
          "A traversal has more than "
              + MAX_SIZE
              + " steps and filters; use repeat, or start from several nodes at once");
    }
    List<Operation> longer = new ArrayList<>(operations.size() + 1);
    longer.addAll(operations);
    longer.add(operation);
    return new TraversalPlan(start, longer, size + cost, simple);
  }

  TraversalPlan simplePaths() {
    return new TraversalPlan(start, operations, size, true);
  }

  Pipeline open(GraphView view, boolean trails) {
    return open(view, trails, false, Operation.Need.WALKS);
  }

  /** At least one walk to each node at which any ends. */
  Walks ends(GraphView view) {
    return open(view, false, false, Operation.Need.NODES).walks();
  }

  Pipeline open(GraphView view, boolean trails, boolean alsoSimple, Operation.Need last) {
    boolean onlySimple = simple || alsoSimple;
    Stages stages = new Stages(view, trails || onlySimple, onlySimple);
    Operation.Need[] needs = new Operation.Need[operations.size()];
    Operation.Need need = last;
    for (int i = needs.length - 1; i >= 0; i--) {
      // A later walk to a node may go on where the first would revisit one.
      needs[i] = onlySimple ? new Operation.Need(false, need.most()) : need;
      need = operations.get(i).needs(need);
    }
    Pipeline run =
        start.open(stages, needs.length > 0 && operations.get(0) instanceof Operation.Follow);
    for (int i = 0; i < needs.length; i++) {
      operations.get(i).apply(run, needs[i]);
    }
    if (onlySimple && !trails) {
      // Walks that meet others, as in a union, must all have trails or all have none.
      run.narrow(run.walks().withoutTrails());
    }
    return run;
  }

  long count(GraphView view) {
    int before = operations.size();
    while (before > 0 && operations.get(before - 1) instanceof Operation.Follow) {
      before--;
    }
    if (simple || operations.size() - before < TALLIED_HOPS) {
      return open(view, false).walks().count();
    }
    // The first of the hops stays in the plan, where it spares a check that the starts exist.
    List<Operation> head = operations.subList(0, before + 1);
    Walks starts = new TraversalPlan(start, head, size, false).open(view, false).walks();
    List<Move> moves = new ArrayList<>();
    for (Operation hop : operations.subList(before + 1, operations.size())) {
      moves.add(Moves.forwards(view, ((Operation.Follow) hop).step()));
    }
    return Tally.count(starts, moves);
  }
}
