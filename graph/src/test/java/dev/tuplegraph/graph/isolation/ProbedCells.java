package dev.tuplegraph.graph.isolation;

import dev.tuplegraph.graph.Graph;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;

/**
 * Cells for queries that only say yes or no. A read asks about each value that anybody has tried to
 * write, so no other query records the read for it.
 */
final class ProbedCells implements Cells {
  /** Whether a cell has a value. */
  interface Probe {
    boolean holds(Graph tx, long cell, long value);
  }

  /** It is asked about too, so that a cell which nobody has tried to write is still read. */
  private static final long NEVER_WRITTEN = -1;

  private final Holder holder;
  private final Probe probe;
  private final Map<Long, List<Long>> tried = new ConcurrentHashMap<>();

  ProbedCells(Holder holder, Probe probe) {
    this.holder = holder;
    this.probe = probe;
  }

  @Override
  public long get(Graph tx, long cell) {
    List<Long> held = tried(cell).stream().filter(value -> probe.holds(tx, cell, value)).toList();
    if (held.size() > 1) {
      throw new IllegalStateException("Cell " + cell + " has the values " + held);
    }
    return held.isEmpty() ? 0 : held.get(0);
  }

  @Override
  public long[] scan(Graph tx, long group) {
    return LongStream.range(0, GROUP).map(place -> get(tx, group * GROUP + place)).toArray();
  }

  @Override
  public void put(Graph tx, long cell, long old, long value) {
    if (old != value) {
      tried(cell).add(value);
    }
    holder.put(tx, cell, old, value);
  }

  private List<Long> tried(long cell) {
    return tried.computeIfAbsent(cell, first -> new CopyOnWriteArrayList<>(List.of(NEVER_WRITTEN)));
  }
}
