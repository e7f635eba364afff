package dev.tuplegraph.ignite.testing;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.ignite.internal.engine.ClusterEngine;
import dev.tuplegraph.ignite.internal.rows.Cluster;
import dev.tuplegraph.ignite.internal.rows.ClusterFailure;
import dev.tuplegraph.ignite.internal.rows.Session;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A cluster's table in memory, which counts round trips and fails where a test tells it to. */
public final class MemoryCluster implements Cluster {
  /** The moments at which a call can fail. */
  public enum Step {
    BEGIN,
    READ,
    WRITE,
    BEFORE_COMMIT,
    AFTER_COMMIT
  }

  private final Semaphore writer = new Semaphore(1);
  private final AtomicLong reads = new AtomicLong();
  private volatile Map<UUID, byte[]> rows = Map.of();
  private volatile Predicate<Step> fails = step -> false;

  /** A new client of this table. */
  public Engine connect(StoreOptions options) {
    return connect(options, Duration.ofMinutes(1));
  }

  public Engine connect(StoreOptions options, Duration timeout) {
    return new ClusterEngine(this, timeout, Duration.ZERO, options);
  }

  public void failWhen(Predicate<Step> condition) {
    fails = condition;
  }

  public void failOnce(Step at) {
    AtomicBoolean armed = new AtomicBoolean(true);
    failWhen(step -> step == at && armed.getAndSet(false));
  }

  public long reads() {
    return reads.get();
  }

  public Map<UUID, byte[]> rows() {
    return rows;
  }

  @Override
  public Session snapshot() {
    pass(Step.BEGIN);
    return new MemorySession(rows, false);
  }

  @Override
  public Session locking() {
    pass(Step.BEGIN);
    writer.acquireUninterruptibly();
    return new MemorySession(new HashMap<>(rows), true);
  }

  @Override
  public String name() {
    return "the test cluster";
  }

  @Override
  public void close() {}

  private void pass(Step step) {
    if (fails.test(step)) {
      throw new ClusterFailure("planned failure at " + step, null);
    }
  }

  private final class MemorySession implements Session {
    private final Map<UUID, byte[]> state;
    private final AtomicBoolean locked;

    MemorySession(Map<UUID, byte[]> state, boolean locked) {
      this.state = state;
      this.locked = new AtomicBoolean(locked);
    }

    @Override
    public Map<UUID, byte[]> read(Collection<UUID> ids) {
      pass(Step.READ);
      reads.incrementAndGet();
      return ids.stream()
          .filter(state::containsKey)
          .collect(Collectors.toMap(id -> id, state::get));
    }

    @Override
    public void write(Map<UUID, byte[]> written) {
      pass(Step.WRITE);
      state.putAll(written);
    }

    @Override
    public void delete(Collection<UUID> ids) {
      ids.forEach(state::remove);
    }

    @Override
    public void commit() {
      pass(Step.BEFORE_COMMIT);
      rows = Collections.unmodifiableMap(state);
      pass(Step.AFTER_COMMIT);
    }

    @Override
    public void close() {
      if (locked.getAndSet(false)) {
        writer.release();
      }
    }
  }
}
