package dev.tuplegraph.language.internal.front;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.core.internal.store.CallScope;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.graph.internal.query.front.Runner;
import dev.tuplegraph.graph.internal.query.plan.Projection;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.run.HeapLimit;
import dev.tuplegraph.graph.internal.query.run.Run;
import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.internal.compile.TreeFacts;
import dev.tuplegraph.language.internal.write.Lacking;
import dev.tuplegraph.schema.Profile;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.type.HeapSize;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one query on a store or in a transaction, and grows the schema where it may and must. */
record Asking(Plans plans) {
  /** A statement that adds more to the schema than this is surely using data as names. */
  private static final int MAX_GROWTHS = 2000;

  private static final int WEIGHED_EVERY = 16;

  /**
   * Runs work that keeps nothing of its run, and tells {@code grown} what it added to the schema.
   */
  <T extends @Nullable Object> T run(Function<Run, T> work, List<String> grown) {
    if (!TreeFacts.writes(plans.query())) {
      return read(work);
    }
    Runner runner = plans.graph().runner();
    Runnable checkpoint = plans.settings().guard().start();
    return runner
        .scope()
        .write(
            txn -> {
              grown.clear();
              for (int growths = 0; growths < MAX_GROWTHS; growths++) {
                try {
                  return runner.attempt(
                      txn, () -> txn.write(same -> once(txn, checkpoint, true, work)));
                } catch (Lacking lacking) {
                  checkpoint.run();
                  grown.addAll(edit(plans.graph(), txn, lacking::applyTo));
                }
              }
              throw new LimitExceededException(
                  "The statement has grown the schema "
                      + MAX_GROWTHS
                      + " times; keep names that vary in a map property");
            });
  }

  /** As {@link #run}, for a query that only reads. */
  <T extends @Nullable Object> T read(Function<Run, T> work) {
    return read(true, work);
  }

  private <T extends @Nullable Object> T read(boolean reads, Function<Run, T> work) {
    Runner runner = plans.graph().runner();
    Runnable checkpoint = plans.settings().guard().start();
    return runner
        .scope()
        .read(txn -> runner.attempt(txn, () -> once(txn, checkpoint, reads, work)));
  }

  /** Changes the schema, and says what has changed. */
  static List<String> edit(
      ScopedGraph graph, CallScope scope, Function<SchemaDraft, List<String>> edit) {
    List<String> changes = new ArrayList<>();
    graph
        .database()
        .migrator()
        .edit(
            scope,
            schema -> {
              changes.clear();
              return changes.addAll(edit.apply(schema));
            });
    return changes;
  }

  private <T extends @Nullable Object> T once(
      Txn txn, Runnable checkpoint, boolean reads, Function<Run, T> work) {
    try (Run run = plans.start(txn, checkpoint, reads)) {
      return work.apply(run);
    } catch (StackOverflowError e) {
      throw new LimitExceededException(
          "The statement is too deep for this thread's stack; split it, or give the thread a larger one");
    }
  }

  String explain() {
    return read(false, Run::explain);
  }

  Profile profile(List<String> grown) {
    return run(run -> run.profile(same -> Iterators.count(rows(same, true))), grown);
  }

  /** For a query that only reads. */
  Stream<Row> stream() {
    Runnable checkpoint = plans.settings().guard().start();
    return plans.graph().runner().stream(
        txn -> plans.start(txn, checkpoint, true), run -> rows(run, false));
  }

  /** The rows of a run. One without columns gives none, and is read to its end. */
  static Iterator<Row> rows(Run run, boolean all) {
    Projection projection = Objects.requireNonNull(run.output().projection());
    if (projection.values().isEmpty()) {
      run.count();
      return Collections.emptyIterator();
    }
    Supplier<@Nullable Tuple> tuples = run.tuples(all);
    return Iterators.generate(
        () -> {
          Tuple tuple = tuples.get();
          return tuple == null ? null : projection.row(tuple);
        });
  }

  static List<Row> allRows(Run run) {
    List<Row> all = new ArrayList<>();
    long bytes = 0;
    for (Iterator<Row> rows = rows(run, true); rows.hasNext(); ) {
      Row row = rows.next();
      all.add(row);
      if (all.size() % WEIGHED_EVERY == 0) {
        bytes += WEIGHED_EVERY * weigh(row.toMap());
        HeapLimit.check(
            bytes, "The list of the results", "read them with stream(), or add a LIMIT");
      }
    }
    return Collections.unmodifiableList(all);
  }

  private static long weigh(Map<String, @Nullable Object> row) {
    return HeapSize.ofAll(
        row.values().stream()
            .map(value -> value instanceof NodeValue node ? node.properties() : value)
            .toArray());
  }
}
