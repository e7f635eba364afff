package dev.tuplegraph.graph.internal.query;

import dev.tuplegraph.core.internal.report.CacheUseImpl;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.query.bind.Binder;
import dev.tuplegraph.graph.internal.query.bind.Parameters;
import dev.tuplegraph.graph.internal.query.bind.Part;
import dev.tuplegraph.graph.internal.query.bind.Statement;
import dev.tuplegraph.graph.internal.query.optimize.Optimizer;
import dev.tuplegraph.graph.internal.query.optimize.Samples;
import dev.tuplegraph.graph.internal.query.plan.Goal;
import dev.tuplegraph.graph.internal.query.plan.Plan;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.run.Guard;
import dev.tuplegraph.graph.internal.query.run.Program;
import dev.tuplegraph.graph.internal.query.run.Run;
import dev.tuplegraph.graph.internal.query.run.WorkingMemory;
import dev.tuplegraph.graph.internal.store.adjacency.SpareSets;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.view.ColumnSigns;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.graph.internal.store.write.RowStore;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** Plans and runs the queries of one store. Thread-safe. */
public final class QueryEngine {
  private static final int MAX_KEPT = 512;
  private static final Catalog.Slot<Map<Statement, Kept>> KEPT =
      new Catalog.Slot<>(catalog -> new ConcurrentHashMap<>());

  /** {@code staleAt} is the count of keys written at which its statistics are sampled again. */
  public record Kept(Program program, long staleAt) {

    public boolean isFresh(Txn txn) {
      return staleAt == Long.MAX_VALUE || Samples.keysWritten(txn) < staleAt;
    }
  }

  private final GraphView.Shared shared;
  private volatile WorkingMemory memory;

  private QueryEngine(Store store, Images images) {
    SpareSets sets =
        new SpareSets(Math.max(1 << 20, store.options().cacheBytes() / Images.SHARE_OF_SETS));
    shared = new GraphView.Shared(images, sets, new LongAdder(), new LongAdder());
    store.reportCache(
        "adjacency", () -> new CacheUseImpl(shared.hits().sum(), shared.misses().sum()));
    memory =
        new WorkingMemory(
            Math.min(store.options().memoryBudget() / 4, Runtime.getRuntime().maxMemory() / 8));
  }

  /** The one engine of a store. A dry run's copy of a store has its own. */
  public static QueryEngine of(Store store) {
    // It subscribes to commits, which cannot wait until a transaction first needs it.
    store.service(ColumnSigns.class, ColumnSigns::new);
    Images images = Images.of(store);
    return store.service(QueryEngine.class, same -> new QueryEngine(same, images));
  }

  public Images images() {
    return shared.images();
  }

  /** Sets how much queries hold before they go to disk, so that a test needs little data. */
  public void setWorkingBytes(long bytes) {
    memory = new WorkingMemory(bytes);
  }

  /**
   * Starts a run, which the caller must close. A plan is made only if none of this shape is kept.
   */
  public Run start(RowStore rows, Txn txn, List<Part> parts, Goal goal, Guard guard) {
    GraphView view = view(rows, txn, guard.start());
    Parameters parameters = new Parameters();
    Statement statement = new Statement(parameters.replace(parts), goal);
    Map<Statement, Kept> plans = view.catalog().memo(KEPT);
    Kept kept = plans.get(statement);
    boolean fresh = kept != null && kept.isFresh(txn);
    Plan plan =
        kept != null && fresh ? kept.program.plan() : Binder.bind(statement, view.catalog());
    Run run = run(view, plan, parameters.arguments());
    if (kept == null || !fresh) {
      kept = optimize(rows, plan, run.inputs());
      if (plans.size() >= MAX_KEPT) {
        plans.clear();
      }
      plans.put(statement, kept);
    }
    return run.of(kept.program);
  }

  /** The graph as a query in this transaction sees it; {@code checkpoint} throws to stop that. */
  public GraphView view(RowStore rows, Txn txn, Runnable checkpoint) {
    return new GraphView(rows.reader(txn), shared, checkpoint);
  }

  /** A run that still needs its program, and that closes the view. */
  public Run run(GraphView view, Plan plan, List<Object> arguments) {
    return new Run(view, plan, arguments, memory);
  }

  /** See {@link Run#constants}. */
  public Tuple constants(GraphView view, int width, List<Object> arguments) {
    return Run.constants(view, width, arguments, memory);
  }

  /** Makes the program of a bound plan, with the inputs of one run as examples. */
  public Kept optimize(RowStore rows, Plan bound, Tuple inputs) {
    GraphView view = inputs.view();
    Samples samples = new Samples(view, other -> view(rows, other, view::check));
    Program program = new Program(Optimizer.optimize(bound, samples, inputs), view.catalog());
    return new Kept(program, samples.staleAt());
  }
}
