package dev.tuplegraph.graph.internal.query.optimize;

import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.PathKind;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Uniqueness;
import dev.tuplegraph.graph.internal.query.plan.Walking;
import java.util.ArrayList;
import java.util.List;

/** The stages of a join whose step is repeated. */
final class Repetitions {

  private Repetitions() {}

  static List<Stage> of(Join join, Join.Length length, boolean toBound) {
    if (join.once() && toBound) {
      return List.of(new Stage.Between(join, PathKind.DISTANCE, List.of()));
    }
    Join walk = Join.of(join.from(), join.step(), length.walker());
    List<Stage> stages = new ArrayList<>();
    if (join.once()) {
      stages.add(
          new Stage.Repeat(walk, length.min(), length.max(), null, true, null, length.returning()));
    } else {
      stages.add(new Stage.StartTrail(join.from(), length.trail()));
      stages.add(
          new Stage.RepeatWalks(
              walk,
              length.min(),
              length.max(),
              new Walking(length.trail(), Uniqueness.LINKS, true)));
    }
    stages.add(new Stage.Assign(length.walker(), join.to(), toBound));
    if (length.backwards() && !join.once()) {
      stages.add(new Stage.TurnTrail(length.trail()));
    }
    return stages;
  }
}
