package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.optimize.Demand;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.NodeTest;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.query.run.search.Cycles;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repeats a step with a visited set: one for all tuples, or one for each. */
final class RepeatOperator implements Operator {
  private final Stage.Repeat repeat;
  private final Stepping how;

  RepeatOperator(Stage.Repeat repeat, Demand demand) {
    this.repeat = repeat;
    this.how = Stepping.of(repeat.join(), false, false, repeat.walking(), demand);
  }

  @Override
  public Flow open(Run run, Flow input) {
    Move move = Moves.of(run, repeat.join().step());
    NodeTest until = repeat.until();
    BreadthFirst.Reach reach =
        new BreadthFirst.Reach(
            repeat.min(), repeat.max(), until == null ? null : Filters.sieve(run, until));
    return repeat.eachAlone()
        ? new EachAlone(run, input, move, reach)
        : new BreadthFirst(run, input, how, move, reach, run.view.newSet());
  }

  @Override
  public String describe(Run run, Flow input) {
    NodeTest until = repeat.until();
    String how =
        until == null
            ? times(repeat.min(), repeat.max())
            : " until " + Criterion.describe(until.criteria(), run);
    return "repeat " + repeat.join().describe(run) + how + ", each node once";
  }

  static String times(int min, int max) {
    return " " + min + (max == Integer.MAX_VALUE ? " or more" : " to " + max) + " times";
  }

  private final class EachAlone implements Flow {
    private final Run run;
    private final Flow input;
    private final Move move;
    private final BreadthFirst.Reach reach;
    private final Stepping bare = new Stepping(repeat.join(), false, false, null, new int[0]);
    private final Pace pace = new Pace();
    private Batch batch;
    private int row;
    private @Nullable Flow search;

    EachAlone(Run run, Flow input, Move move, BreadthFirst.Reach reach) {
      this.run = run;
      this.input = input;
      this.move = move;
      this.reach = reach;
      this.batch = new Batch(run, 0);
    }

    @Override
    public @Nullable Batch next(int wanted) {
      if (row == batch.size) {
        Batch read = input.next(pace.next(wanted));
        if (read == null) {
          return null;
        }
        batch = read;
        row = 0;
      }
      Extensions out = new Extensions();
      while (row < batch.size && out.size() < wanted) {
        search = search != null ? search : start();
        Batch found = search.next(wanted - out.size());
        if (found == null) {
          int start = batch.numbers(bare.join().from())[row];
          if (start != NodeColumn.NONE
              && repeat.min() > 0
              && Cycles.shortest(move, start, repeat.max(), repeat.returning()) > 0) {
            out.add(row, start);
          }
          search = null;
          row++;
        } else {
          out.addAll(row, found.numbers(bare.join().to()), 0, found.size);
        }
      }
      return out.build(batch, how.carried(), bare.join().to());
    }

    private Flow start() {
      Variable from = bare.join().from();
      NodeSet visited = run.keep(RepeatOperator.this, run.view::newSet);
      visited.clear();
      Batch start = Batch.of(run, from, new int[] {batch.numbers(from)[row]});
      return new BreadthFirst(run, Flow.of(List.of(start)), bare, move, reach, visited);
    }
  }
}
