package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Continues each tuple with each of the values that a function gives for it, in order. */
final class Continuing implements Flow {
  private final Run run;
  private final Flow input;
  private final int[] carried;
  private final Variable variable;
  private final Function<Batch, Iterator<?>> source;
  private final Pace pace = new Pace();
  private Batch batch;
  private int row = -1;
  private Iterator<?> values = Collections.emptyIterator();

  /** {@code source} is given a batch that is at the tuple. */
  Continuing(
      Run run, Flow input, int[] carried, Variable variable, Function<Batch, Iterator<?>> source) {
    this.run = run;
    this.input = input;
    this.carried = carried;
    this.variable = variable;
    this.source = source;
    this.batch = new Batch(run, 0);
  }

  @Override
  public @Nullable Batch next(int wanted) {
    run.view.check();
    if (!values.hasNext() && row + 1 == batch.size) {
      Batch read = input.next(pace.next(wanted));
      if (read == null) {
        return null;
      }
      batch = read;
      row = -1;
    }
    int[] rows = new int[wanted];
    List<@Nullable Object> found = new ArrayList<>();
    while (found.size() < wanted && (values.hasNext() || row + 1 < batch.size)) {
      if (values.hasNext()) {
        rows[found.size()] = row;
        found.add(values.next());
      } else {
        values = source.apply(batch.at(++row));
      }
    }
    return batch.pick(rows, found.size(), carried).with(variable, found.toArray());
  }
}
