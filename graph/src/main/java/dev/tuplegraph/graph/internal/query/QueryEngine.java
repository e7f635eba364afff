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
  private record Kept(Program program, long staleAt) {}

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
    GraphView view = new GraphView(rows.reader(txn), shared, guard.start());
    Parameters parameters = new Parameters();
    Statement statement = new Statement(parameters.replace(parts), goal);
    Map<Statement, Kept> plans = view.catalog().memo(KEPT);
    Kept kept = plans.get(statement);
    if (kept != null
        && (kept.staleAt == Long.MAX_VALUE || Samples.keysWritten(txn) < kept.staleAt)) {
      return new Run(view, kept.program.plan(), parameters.arguments(), memory).of(kept.program);
    }
    Plan bound = Binder.bind(statement, view.catalog());
    Run run = new Run(view, bound, parameters.arguments(), memory);
    Samples samples =
        new Samples(view, other -> new GraphView(rows.reader(other), shared, view::check));
    Program program = new Program(Optimizer.optimize(bound, samples, run.inputs()), view.catalog());
    if (plans.size() >= MAX_KEPT) {
      plans.clear();
    }
    plans.put(statement, new Kept(program, samples.staleAt()));
    return run.of(program);
  }
}
