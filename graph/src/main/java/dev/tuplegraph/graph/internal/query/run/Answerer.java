package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Subplan;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A subplan that is ready to run. */
record Answerer(Subplan subplan, Pipeline pipeline) {

  /** The answer that a subplan with no shared variables gave, and when. */
  private static final class Constant {
    @Nullable Object answer;
    long writes;
  }

  /** The answer for the tuple that a batch is at. */
  Object alone(Batch tuple) {
    if (!subplan.shared().isEmpty()) {
      return run(tuple);
    }
    Constant known = tuple.run.keep(this, Constant::new);
    long writes = tuple.run.view.txn().data().writeCount();
    if (known.answer == null || known.writes != writes) {
      known.answer = run(tuple);
      known.writes = writes;
    }
    return known.answer;
  }

  private Object run(Batch tuple) {
    try (Run inner = tuple.run.inner(tuple)) {
      Flow found = pipeline.open(inner, Flow.NONE);
      return switch (subplan.take()) {
        case EXISTS -> found.tuples(1).hasNext();
        case COUNT -> found.count();
        case LIST -> lists(found, 1, null)[0];
      };
    }
  }

  /** The answer for each tuple of a batch. */
  Object[] together(Batch batch) {
    Variable origin = Objects.requireNonNull(subplan.origin());
    Flow input = batch.asOrigins(Operators.slots(subplan.shared()), origin);
    if (subplan.take() == Subplan.Take.LIST) {
      return lists(pipeline.open(batch.run, input), batch.size, origin);
    }
    boolean any = subplan.take() == Subplan.Take.EXISTS;
    long[] counts = new long[batch.size];
    Flow found =
        pipeline.open(
            batch.run,
            input,
            flow ->
                any
                    ? flow.map(some -> some.retain(row -> counts[place(some.at(row), origin)] == 0))
                    : flow);
    Pace pace = new Pace();
    for (int open = batch.size; open > 0; ) {
      Batch some = found.next(any ? pace.next(batch.size) : Flow.ALL);
      open = some == null ? 0 : open;
      for (int row = 0; some != null && row < some.size; row++) {
        open -= counts[place(some.at(row), origin)]++ == 0 && any ? 1 : 0;
      }
    }
    return Arrays.stream(counts)
        .mapToObj(count -> any ? (Object) (count > 0) : (Object) count)
        .toArray();
  }

  private Object[] lists(Flow found, int size, @Nullable Variable origin) {
    List<List<@Nullable Object>> lists =
        Stream.<List<@Nullable Object>>generate(ArrayList::new).limit(size).toList();
    Scalar collected = Objects.requireNonNull(subplan.collected());
    long bytes = 0;
    for (Iterator<Tuple> tuples = found.tuples(Flow.ALL); tuples.hasNext(); ) {
      Tuple tuple = tuples.next();
      Object value = collected.field().read(tuple);
      lists.get(origin == null ? 0 : place(tuple, origin)).add(value);
      bytes += Long.BYTES + TupleCodec.weigh(value);
      HeapLimit.check(
          bytes, "The lists of a subquery", "collect fewer values, or return them as rows");
    }
    return lists.toArray();
  }

  private static int place(Tuple tuple, Variable origin) {
    return (Integer) Objects.requireNonNull(tuple.value(origin));
  }
}
