package dev.tuplegraph.graph.internal.query.run;

import java.util.List;
import java.util.function.UnaryOperator;

/** The operators of a list of stages, each of which reads the one before. */
record Pipeline(List<Operator> operators, boolean writes) {

  static Pipeline of(List<Operator> operators) {
    return new Pipeline(operators, operators.stream().anyMatch(Operator::writes));
  }

  Flow open(Run run, Flow input) {
    return writes ? openWriting(run, input) : open(run, input, UnaryOperator.identity());
  }

  /** Opens one that only reads, and passes what each operator gives through {@code between}. */
  Flow open(Run run, Flow input, UnaryOperator<Flow> between) {
    Flow flow = input;
    for (int i = 0; i < operators.size(); i++) {
      flow = between.apply(run.measured(operators.get(i), operators.get(i).open(run, flow)));
    }
    return flow;
  }

  /**
   * Each operator that writes is run before the next is opened, because that one may never read
   * from it, and must see what it wrote.
   */
  private Flow openWriting(Run run, Flow input) {
    return Flow.later(
        () -> {
          Flow flow = input;
          for (Operator operator : operators) {
            flow = run.measured(operator, operator.open(run, flow));
            flow = operator.writes() ? Flow.of(flow.drained()) : flow;
          }
          return flow;
        });
  }

  void describe(Run run, int depth, List<Line> lines) {
    Flow flow = Flow.NONE;
    for (Operator operator : operators) {
      String text = operator.describe(run, flow);
      if (!text.isEmpty()) {
        lines.add(new Line(operator, depth, text));
      }
      operator.inner().forEach(inner -> inner.describe(run, depth + 1, lines));
      flow = operator.open(run, flow);
    }
  }
}
