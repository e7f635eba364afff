package dev.tuplegraph.graph.isolation;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Capability;
import dev.tuplegraph.core.internal.engine.Commit;
import dev.tuplegraph.core.internal.engine.CommitFeed;
import dev.tuplegraph.core.internal.engine.Counters;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Engines;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.internal.db.OpenGraph;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.image.read.ImageView;
import dev.tuplegraph.graph.isolation.HistoryChecker.Anomaly;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** An engine in memory with one planted fault, which starts when the test arms it. */
final class FaultyEngine implements Engine {
  enum Fault {
    /** The ranges that a transaction reads cause no conflict. */
    PHANTOMS,
    /** The single keys that it reads cause none. */
    UNCHECKED_KEYS,
    /** A reader gets the previous reader's moment: serializable, but not in real-time order. */
    STALE_SNAPSHOTS,
    /** The caches hear of commits, but not of what they changed. */
    DEAF_CACHES,
    /** The same for the image alone. */
    DEAF_IMAGE,
    /** What is read through the image causes no conflict. */
    UNRECORDED_IMAGE_READS
  }

  private final Engine real = Engines.inMemory(StoreOptions.defaults());
  private final AtomicReference<EngineTransaction> earlierReader = new AtomicReference<>();
  private volatile Fault fault;

  /** A fault can also show as an error in a transaction, which proves nothing of the checker. */
  static String firstAnomaly(Fault fault, long seed, Function<TupleGraph, Round> rounds) {
    RuntimeException error = null;
    for (int tries = 0; tries < 200; tries++) {
      FaultyEngine engine = new FaultyEngine();
      try (TupleGraph db = OpenGraph.open(engine, Surface.SCHEMA, StoreOptions.defaults())) {
        Round round = rounds.apply(db);
        engine.arm(fault);
        round.run(seed + tries);
      } catch (Anomaly anomaly) {
        return anomaly.getMessage();
      } catch (RuntimeException e) {
        error = e;
      }
    }
    throw new AssertionError("The checker found nothing", error);
  }

  private void arm(Fault planted) {
    earlierReader.set(real.begin(Mode.READ_ONLY));
    fault = planted;
  }

  @Override
  public EngineTransaction begin(Mode mode) {
    if (mode == Mode.READ_ONLY && fault == Fault.STALE_SNAPSHOTS) {
      return earlierReader.getAndSet(real.begin(mode));
    }
    if (mode == Mode.READ_WRITE && fault == Fault.UNRECORDED_IMAGE_READS) {
      return deafToTheImage(real.begin(mode));
    }
    boolean forgets = fault == Fault.PHANTOMS || fault == Fault.UNCHECKED_KEYS;
    return mode == Mode.READ_WRITE && forgets ? forgetful() : real.begin(mode);
  }

  /** Sends some reads to a read-only twin on the same snapshot, where they leave no record. */
  private EngineTransaction forgetful() {
    EngineTransaction data = real.begin(Mode.READ_WRITE);
    EngineTransaction twin = real.begin(Mode.READ_ONLY);
    if (twin.snapshotVersion() != data.snapshotVersion()) {
      return data;
    }
    return proxy(
        (method, args) -> method.invoke(isForgotten(data, method, args) ? twin : data, args));
  }

  private EngineTransaction deafToTheImage(EngineTransaction data) {
    return proxy(
        (method, args) ->
            method.getName().equals("recordRead") && isCalledByTheImage()
                ? null
                : method.invoke(data, args));
  }

  private static boolean isCalledByTheImage() {
    String reading = ImageView.class.getPackageName();
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().startsWith(reading)));
  }

  private interface Call {
    Object run(Method method, Object[] args) throws ReflectiveOperationException;
  }

  private EngineTransaction proxy(Call call) {
    return (EngineTransaction)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {EngineTransaction.class},
            (proxy, method, args) -> {
              try {
                return call.run(method, args);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }

  private boolean isForgotten(EngineTransaction data, Method method, Object[] args) {
    if (!Set.of("get", "getMany", "scan", "scanMany", "recordRead").contains(method.getName())) {
      return false;
    }
    return (args[0] instanceof List<?> many ? many : List.of(args[0]))
        .stream()
            .allMatch(
                read ->
                    read instanceof KeyRange range
                        ? fault == Fault.PHANTOMS && !data.wrote(range)
                        : fault == Fault.UNCHECKED_KEYS && !data.wrote((byte[]) read));
  }

  @Override
  public boolean has(Capability capability) {
    return real.has(capability);
  }

  @Override
  public Optional<CommitFeed> feed() {
    return real.feed().map(feed -> listener -> feed.subscribe(deafened(listener)));
  }

  private CommitFeed.Listener deafened(CommitFeed.Listener listener) {
    boolean ofImage = listener.getClass().getPackage().equals(Images.class.getPackage());
    return new CommitFeed.Listener() {
      @Override
      public void beforeVisible(Commit commit) {
        listener.beforeVisible(
            fault == Fault.DEAF_CACHES || (fault == Fault.DEAF_IMAGE && ofImage)
                ? new Commit(commit.version(), List.of(), List.of())
                : commit);
      }

      @Override
      public void afterVisible(Commit commit) {
        listener.afterVisible(commit);
      }
    };
  }

  @Override
  public Counters counters() {
    return real.counters();
  }

  @Override
  public Map<String, Long> sizes() {
    return real.sizes();
  }

  @Override
  public void compact() {
    real.compact();
  }

  @Override
  public void close() {
    real.close();
  }
}
