package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs whole pipelines for each tuple alone.
 *
 * @param needed the slots of the input that it or a later stage reads
 * @param added the variables that it takes from the pipelines
 */
record ApplyOperator(Stage.Apply stage, List<Pipeline> branches, int[] needed, Set<Variable> added)
    implements Operator {

  @Override
  public Flow open(Run run, Flow input) {
    Flow narrow = input.map(batch -> batch.only(needed));
    return new Applying(run, stage.writes() ? Flow.later(() -> Flow.of(narrow.drained())) : narrow);
  }

  @Override
  public String describe(Run run, Flow input) {
    return switch (stage.how()) {
      case ALL -> branches.size() == 1 ? "for each row" : "for each row, all of";
      case FIRST_WITH_ANY -> "for each row, the first that gives any of";
      case NONE -> "for each row, do";
    };
  }

  @Override
  public List<Pipeline> inner() {
    return branches;
  }

  @Override
  public boolean writes() {
    return stage.writes();
  }

  private final class Applying implements Flow {
    private final Run run;
    private final TupleCursor tuples;
    private @Nullable Run inner;
    private Flow results = Flow.NONE;
    private int branch;
    private boolean gaveAny;

    Applying(Run run, Flow input) {
      this.run = run;
      this.tuples = new TupleCursor(input, 1);
    }

    @Override
    public @Nullable Batch next(int wanted) {
      run.view.check();
      while (true) {
        Run current = inner != null ? inner : startNext();
        if (current == null) {
          return null;
        }
        Batch outer = Objects.requireNonNull(current.outer);
        Batch found = results.next(wanted);
        if (found != null && stage.how() != Stage.Branching.NONE) {
          gaveAny |= found.size > 0;
          return outer.pick(new int[found.size], found.size, needed).withAll(found, added);
        } else if (found == null
            && branch < branches.size()
            && !(gaveAny && stage.how() == Stage.Branching.FIRST_WITH_ANY)) {
          results = branches.get(branch++).open(current, Flow.NONE);
        } else if (found == null) {
          current.close();
          inner = null;
          return stage.how() == Stage.Branching.NONE ? outer : new Batch(run, 0);
        }
      }
    }

    private @Nullable Run startNext() {
      Batch tuple = tuples.next();
      inner = tuple == null ? null : run.inner(tuple);
      results = Flow.NONE;
      branch = 0;
      gaveAny = false;
      return inner;
    }
  }
}
