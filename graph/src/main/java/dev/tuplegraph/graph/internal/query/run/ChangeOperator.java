package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Stage;
import java.util.List;

/** Reads all its input, and then lets a stage's effect write for each tuple. */
record ChangeOperator(Stage.Change stage, int[] needed) implements Operator {

  @Override
  public Flow open(Run run, Flow input) {
    return Flow.later(
        () -> {
          List<Batch> all = input.map(batch -> batch.only(needed)).drained();
          stage.effect().accept(run, Flow.of(all).tuples(Flow.ALL));
          return Flow.of(all);
        });
  }

  @Override
  public String describe(Run run, Flow input) {
    return stage.text();
  }

  @Override
  public boolean writes() {
    return true;
  }
}
