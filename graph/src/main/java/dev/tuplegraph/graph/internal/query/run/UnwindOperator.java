package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Stage;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** Continues each tuple with each element of a list, which it reads as it is needed. */
record UnwindOperator(Stage.Unwind stage, int[] carried) implements Operator {

  @Override
  public Flow open(Run run, Flow input) {
    return new Continuing(run, input, carried, stage.element(), this::elements);
  }

  private Iterator<?> elements(Batch tuple) {
    return ((List<?>) Objects.requireNonNull(stage.list().field().read(tuple))).iterator();
  }

  @Override
  public String describe(Run run, Flow input) {
    return "unwind " + stage.list();
  }
}
