package dev.tuplegraph.graph.internal.query.run;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A stage that is ready to run. It is part of a kept plan, so it is immutable and thread-safe. */
interface Operator {
  /** Starts on an input. Nothing is read until the result is. */
  Flow open(Run run, Flow input);

  /** What it does in this run, on one line or more; empty if it has nothing to do. */
  String describe(Run run, Flow input);

  /** The pipelines that it runs besides its input. */
  default List<Pipeline> inner() {
    return List.of();
  }

  /** Whether it changes the store. */
  default boolean writes() {
    return false;
  }

  /** The operator of two functions. */
  static Operator of(
      Function<Run, String> description, BiFunction<Run, Flow, Flow> open, Pipeline... inner) {
    return new Operator() {
      @Override
      public Flow open(Run run, Flow input) {
        return open.apply(run, input);
      }

      @Override
      public String describe(Run run, Flow input) {
        return description.apply(run);
      }

      @Override
      public List<Pipeline> inner() {
        return List.of(inner);
      }
    };
  }
}
