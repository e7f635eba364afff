package dev.tuplegraph.language.internal.model;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.graph.internal.query.plan.Inputs;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.graph.internal.store.write.RowWriter;
import dev.tuplegraph.language.QueryResult;
import dev.tuplegraph.language.internal.function.CallContext;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a statement: what it was given, and what it has changed. Not thread-safe. */
public final class Execution implements CallContext {
  private static final int LARGE = 1000;

  private final ScopedGraph graph;
  private final GraphView view;
  private final Map<String, @Nullable Object> parameters;
  private final boolean grows;
  private @Nullable IdentityHashMap<Object, @Nullable Object> constants;
  private @Nullable Map<QueryResult.Counter, Long> changes;
  private @Nullable Map<ByteKey, StoredNode> deleted;

  /** The parameters are values of the language, apart from nodes that the caller names. */
  public Execution(
      ScopedGraph graph, GraphView view, Map<String, @Nullable Object> parameters, boolean grows) {
    this.graph = graph;
    this.view = view;
    this.parameters = parameters;
    this.grows = grows;
  }

  /** It is the first argument of every run. */
  public static Execution of(Inputs run) {
    return (Execution) run.argument(0);
  }

  public GraphView view() {
    return view;
  }

  public GraphModel model() {
    return GraphModel.of(view.catalog());
  }

  /** The rest of the API, in the statement's transaction. */
  public Graph graph() {
    return graph.in(view.txn());
  }

  public RowWriter newWriter() {
    // Threads that load one schema at once each get a catalog, and the plan's definitions are of
    // this one.
    return graph.database().rows().writer(view.txn(), view.catalog());
  }

  public @Nullable Object parameter(String name) {
    return parameters.get(name);
  }

  public boolean hasParameters(List<String> names) {
    return names.isEmpty() || parameters.keySet().containsAll(names);
  }

  /** What a constant gave when this run first read it. */
  public @Nullable Object once(Function<Tuple, @Nullable Object> constant, Tuple tuple) {
    IdentityHashMap<Object, @Nullable Object> known =
        constants != null ? constants : new IdentityHashMap<>(4);
    constants = known;
    Object value = known.get(constant);
    if (value == null && !known.containsKey(constant)) {
      value = constant.apply(tuple);
      known.put(constant, value);
    }
    return value;
  }

  public boolean grows() {
    return grows;
  }

  @Override
  public Instant now() {
    return view.txn().now();
  }

  @Override
  public void check() {
    view.check();
  }

  /**
   * Checks now if work on this value may take long, since the engine checks only between batches of
   * rows.
   */
  public void checkBefore(@Nullable Object value) {
    if (value instanceof String text
        ? text.length() > LARGE
        : value instanceof List<?> list && list.size() > LARGE) {
      view.check();
    }
  }

  public void count(QueryResult.Counter change, long times) {
    if (times > 0) {
      changes = changes != null ? changes : new EnumMap<>(QueryResult.Counter.class);
      changes.merge(change, times, Long::sum);
    }
  }

  public Map<QueryResult.Counter, Long> changes() {
    return changes == null ? Map.of() : Collections.unmodifiableMap(changes);
  }

  /** Keeps what is about to be deleted, which the statement may still return. */
  public void remember(StoredNode node) {
    deleted = deleted != null ? deleted : new HashMap<>();
    deleted.put(new ByteKey(node.key()), node);
  }

  @Nullable StoredNode remembered(ByteKey key) {
    return deleted == null ? null : deleted.get(key);
  }
}
