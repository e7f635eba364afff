package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.internal.query.plan.Aggregator;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.schema.internal.request.Selection;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Folds tuples into groups: one at a time if they come in order, and otherwise all together. */
record AggregateOperator(Stage.Aggregate stage) implements Operator {
  @Override
  public Flow open(Run run, Flow input) {
    return new Folding(run, input);
  }

  @Override
  public String describe(Run run, Flow input) {
    return stage.keys().isEmpty()
        ? "aggregate"
        : "group by " + Selection.list(stage.keys()) + (isInOrder(input) ? ", in order" : "");
  }

  private boolean isInOrder(Flow input) {
    Ordering order = stage.inputOrder();
    return order != null && input.presorted(order) == order.size();
  }

  private final class Folding implements Flow {
    private final Run run;
    private final Flow input;
    private final boolean inOrder;
    private final TupleCodec codec = new TupleCodec(stage.outputs());
    private final Identities identities = new Identities(stage.keys());
    private @Nullable Iterator<@Nullable Object[]> groups;

    /** In an input that is in order, the first tuple of the next group. */
    private @Nullable Tuple ahead;

    Folding(Run run, Flow input) {
      this.run = run;
      this.input = input;
      this.inOrder = isInOrder(input);
    }

    @Override
    public int presorted(Ordering order) {
      return inOrder && order.equals(stage.outputOrder()) ? order.size() : 0;
    }

    @Override
    public @Nullable Batch next(int wanted) {
      if (groups == null) {
        groups = inOrder ? oneByOne(new TupleCursor(input, wanted)) : together();
      }
      return codec.batch(run, groups, wanted);
    }

    private Iterator<@Nullable Object[]> together() {
      if (stage.keys().isEmpty()
          && stage.aggregators().stream().allMatch(Aggregator::countsTuples)) {
        @Nullable Object[] counts =
            Collections.nCopies(stage.aggregators().size(), input.count()).toArray();
        return Collections.singletonList(counts).iterator();
      }
      Groups all = new Groups(run, stage);
      input.divert(new SweptGroups(stage, all, identities));
      for (Iterator<Tuple> tuples = input.tuples(ALL); tuples.hasNext(); ) {
        Tuple tuple = tuples.next();
        @Nullable Object[] keys = Scalar.readAll(stage.keys(), tuple);
        all.add(keys.length == 0 ? Groups.WHOLE : identities.of(keys), keys, tuple);
      }
      return all.results();
    }

    private Iterator<@Nullable Object[]> oneByOne(TupleCursor tuples) {
      ahead = tuples.next();
      return Iterators.generate(
          () -> {
            Groups one = new Groups(run, stage);
            Object current = null;
            for (; ahead != null; ahead = tuples.next()) {
              @Nullable Object[] keys = Scalar.readAll(stage.keys(), ahead);
              Object identity = identities.of(keys);
              if (current != null && !current.equals(identity)) {
                break;
              }
              current = identity;
              one.add(identity, keys, ahead);
            }
            return current == null ? null : Iterators.take(one.results(), 2).get(0);
          });
    }
  }
}
