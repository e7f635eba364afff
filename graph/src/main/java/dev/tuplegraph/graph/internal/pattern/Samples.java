package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.hop.Hop;
import dev.tuplegraph.graph.internal.hop.HopName;
import dev.tuplegraph.graph.internal.traversal.GraphRunner;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Guard;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.select.Iterators;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The statistics that order joins: how many nodes a type has, and how many links a hop has for each
 * of them. They are sampled on first use, and again once the store has changed enough. Each query
 * has its own instance, and all share what was sampled.
 */
final class Samples {
  /** Types are counted this far; larger ones are all taken to be this large. */
  private static final int MAX_COUNTED = 20_000;

  private static final int SAMPLED = 48;
  private static final Catalog.Slot<Map<TypeDef, Sample>> KEPT =
      new Catalog.Slot<>(catalog -> new ConcurrentHashMap<>());

  private final GraphView view;
  private final GraphRunner runner;
  private long staleAt = Long.MAX_VALUE;

  /** {@code staleAt} is the count of keys written at which to sample again. */
  private record Sample(int size, List<byte[]> nodes, long staleAt, Map<HopName, Double> links) {}

  Samples(GraphView view, GraphRunner runner) {
    this.view = view;
    this.runner = runner;
  }

  /** About how many nodes a variable can be; at least 1. */
  double size(Variable variable) {
    double size = 0;
    for (TypeDef type : variable.types()) {
      size += sample(type).size;
    }
    return Math.max(1, size);
  }

  /** About how many links a join has for each node that it starts from. */
  double fanOut(Join join) {
    double links = 0;
    for (TypeDef type : join.from().types()) {
      Sample sample = sample(type);
      links += sample.size * links(sample, join);
    }
    return links / size(join.from());
  }

  /** About how many nodes must be read to find all that a variable can be. */
  double scanned(Variable variable) {
    return Math.max(
        1, variable.types().stream().mapToDouble(type -> sample(type.root()).size).sum());
  }

  /** The clock by which samples age. */
  long keysWritten() {
    return view.txn().store().engine().counters().keysWritten().sum();
  }

  /** When the first of the samples used so far grows stale. */
  long staleAt() {
    return staleAt;
  }

  private Sample sample(TypeDef type) {
    Map<TypeDef, Sample> kept = view.catalog().memo(KEPT);
    Sample sample = kept.get(type);
    if (sample == null || keysWritten() >= sample.staleAt) {
      List<byte[]> nodes =
          read(in -> Iterators.take(Extent.stored(in, type, MAX_COUNTED), MAX_COUNTED));
      int count = Math.min(nodes.size(), SAMPLED);
      List<byte[]> spread =
          IntStream.range(0, count).mapToObj(i -> nodes.get(i * nodes.size() / count)).toList();
      int scanned = type.equals(type.root()) ? nodes.size() : sample(type.root()).size;
      boolean whole = scanned < MAX_COUNTED;
      long lifetime = whole ? 8 + 4L * scanned : 50L * MAX_COUNTED;
      sample =
          new Sample(
              whole ? nodes.size() : MAX_COUNTED,
              spread,
              keysWritten() + lifetime,
              new ConcurrentHashMap<>());
      kept.put(type, sample);
    }
    staleAt = Math.min(staleAt, sample.staleAt);
    return sample;
  }

  /** Counts first pages only. Half a link is added, since a sample may miss the few there are. */
  private double links(Sample sample, Join join) {
    Double known = sample.links.get(join.name());
    if (known == null) {
      known = Math.max(0.5, read(in -> count(in, sample, join))) / Math.max(1, sample.nodes.size());
      sample.links.put(join.name(), known);
    }
    return known;
  }

  private static long count(GraphView in, Sample sample, Join join) {
    int[] nodes = sample.nodes.stream().mapToInt(in::number).toArray();
    long links = 0;
    for (Hop hop : join.hops()) {
      for (Neighbours list : hop.edges(in).fetch(nodes, 0, nodes.length)) {
        links += list.size();
      }
    }
    return links;
  }

  /**
   * A transaction that writes samples on a separate snapshot, so that sampling adds no conflicts.
   */
  private <T> T read(Function<GraphView, T> work) {
    if (view.txn().mode() == Mode.READ_ONLY) {
      return work.apply(view);
    }
    return new GraphRunner(view.txn().store(), runner.rows(), runner.cache())
        .read(
            Guard.NONE, other -> work.apply(other.catalog().equals(view.catalog()) ? other : view));
  }
}
