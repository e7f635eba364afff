package dev.tuplegraph.language.internal.front;

import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.graph.internal.query.QueryEngine;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.run.Run;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.compile.Compiled;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts the runs of one query, with plans that its catalog keeps. */
record Plans(ScopedGraph graph, Parsed parsed, QueryTree query, Settings settings) {
  /** How many plans one text can have, for parameters of different types. */
  private static final int MAX_VARIANTS = 4;

  private static final Catalog.Slot<Map<String, List<Variant>>> KEPT =
      new Catalog.Slot<>(catalog -> new ConcurrentHashMap<>());

  /** A logical plan, and its latest program. */
  private record Variant(Compiled compiled, AtomicReference<QueryEngine.@Nullable Kept> program) {}

  /** What is known of the query without running it. */
  Compiled compile(Txn txn) {
    try (GraphView view = view(txn, settings.guard().start())) {
      return compile(execution(view));
    }
  }

  private GraphView view(Txn txn, Runnable checkpoint) {
    return graph.runner().engine().view(graph.runner().rows(), txn, checkpoint);
  }

  private Execution execution(GraphView view) {
    return new Execution(graph, view, settings.parametersFor(view), settings.grows());
  }

  private Compiled compile(Execution execution) {
    return Compiled.of(query, execution.view().catalog(), width -> constants(execution, width));
  }

  private Tuple constants(Execution execution, int width) {
    return graph.runner().engine().constants(execution.view(), width, List.of(execution));
  }

  /**
   * Starts a run, which the caller must close.
   *
   * @param reads whether it will be read, and so needs every parameter
   */
  Run start(Txn txn, Runnable checkpoint, boolean reads) {
    GraphView view = view(txn, checkpoint);
    Execution execution = execution(view);
    Map<String, List<Variant>> kept = view.catalog().memo(KEPT);
    List<Variant> variants = kept.getOrDefault(parsed.text(), List.of());
    for (int i = 0; i < variants.size(); i++) {
      Run run = start(variants.get(i), execution, reads);
      if (run != null) {
        return run;
      }
    }
    Variant variant = new Variant(compile(execution), new AtomicReference<>());
    parsed.keepIn(
        kept, Stream.concat(Stream.of(variant), variants.stream()).limit(MAX_VARIANTS).toList());
    return Objects.requireNonNull(
        start(variant, execution, reads), "a plan for this run's own constants");
  }

  private @Nullable Run start(Variant variant, Execution execution, boolean reads) {
    Compiled compiled = variant.compiled;
    if (reads) {
      compiled.parameters().forEach(settings::require);
    }
    if (!compiled.lacking().isEmpty() && !settings.grows()) {
      QueryException error = compiled.lacking().get(0);
      throw new QueryException(error.fault(), error.reason(), error.line(), error.column());
    }
    List<Object> arguments =
        compiled.argumentsOf(constants(execution, compiled.plan().variables().size()));
    if (arguments == null) {
      return null;
    }
    QueryEngine engine = graph.runner().engine();
    Run run = engine.run(execution.view(), compiled.plan(), arguments);
    QueryEngine.Kept program = variant.program.get();
    if (program == null || !program.isFresh(execution.view().txn())) {
      program = engine.optimize(graph.runner().rows(), compiled.plan(), run.inputs());
      variant.program.set(program);
    }
    return run.of(program.program());
  }
}
