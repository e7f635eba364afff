package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Variable;
import org.jspecify.annotations.Nullable;

/** Pairs each tuple with each node of a source, which is read again for each batch. */
final class Product implements Flow {
  private final Run run;
  private final Flow input;
  private final Operator source;
  private final Variable variable;
  private final int[] carried;
  private final Pace pace = new Pace();
  private @Nullable Batch tuples;
  private @Nullable Batch nodes;
  private Flow unpaired = Flow.NONE;

  /** How many of the pairs of the two batches have been given. */
  private long given;

  Product(Run run, Flow input, Operator source, Variable variable, int[] carried) {
    this.run = run;
    this.input = input;
    this.source = source;
    this.variable = variable;
    this.carried = carried;
  }

  @Override
  public @Nullable Batch next(int wanted) {
    run.view.check();
    while (tuples == null || nodes == null || given == (long) tuples.size * nodes.size) {
      int size = pace.next(wanted);
      given = 0;
      nodes = unpaired.next(size);
      if (nodes == null) {
        tuples = input.next(size);
        unpaired = tuples == null || tuples.size == 0 ? Flow.NONE : source.open(run, Flow.NONE);
        if (tuples == null) {
          return null;
        }
      }
    }
    int count = (int) Math.min(wanted, (long) tuples.size * nodes.size - given);
    int[] rows = new int[count];
    int[] partners = new int[count];
    for (int i = 0; i < count; i++, given++) {
      rows[i] = (int) (given / nodes.size);
      partners[i] = (int) (given % nodes.size);
    }
    return tuples
        .pick(rows, count, carried)
        .with(variable, nodes.nodes(variable).pick(partners, count));
  }
}
