package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Nesting;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs an inner pipeline on each batch of tuples, to extend them or to test them. */
record NestedOperator(Stage.Nested stage, Pipeline pipeline, int[] carried) implements Operator {
  @Override
  public Flow open(Run run, Flow input) {
    return new Extending(run, input);
  }

  @Override
  public String describe(Run run, Flow input) {
    return stage.how().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public List<Pipeline> inner() {
    return List.of(pipeline);
  }

  private final class Extending implements Flow {
    private final Run run;
    private final Flow input;
    private final Pace pace = new Pace();
    private final BitSet extended = new BitSet();
    private @Nullable Batch outer;
    private Flow results = Flow.NONE;

    Extending(Run run, Flow input) {
      this.run = run;
      this.input = input;
    }

    @Override
    public @Nullable Batch next(int wanted) {
      Batch batch = outer;
      if (batch == null) {
        batch = input.next(pace.next(wanted));
        if (batch == null || batch.size == 0) {
          return batch;
        }
        outer = batch;
        extended.clear();
        results = pipeline.open(run, batch.asOrigins(carried, stage.origin()));
      }
      boolean extending = stage.how().extendsTuples();
      Pace inner = new Pace();
      for (Batch found;
          (found = results.next(inner.next(extending ? wanted : batch.size))) != null; ) {
        for (Object origin : found.values(stage.origin())) {
          extended.set((Integer) Objects.requireNonNull(origin));
        }
        if (extending) {
          return found;
        } else if (extended.nextClearBit(0) == batch.size) {
          break;
        }
      }
      outer = null;
      boolean kept = stage.how() == Nesting.WITH;
      return batch
          .only(carried)
          .retain(row -> stage.how() != Nesting.EVERY && extended.get(row) == kept);
    }
  }
}
