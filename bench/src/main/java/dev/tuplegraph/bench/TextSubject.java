package dev.tuplegraph.bench;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** tuplegraph's store as {@link TupleGraphSubject} sets it up, asked through {@code TextQuery}. */
final class TextSubject implements Subject {
  private final Keys keys;
  private final TupleGraphSubject<?> store;
  private final BitSet looped = new BitSet();
  private final Map<String, Long> loopsByCity = new HashMap<>();

  TextSubject(Setup setup) {
    keys = setup.keys();
    store = TupleGraphSubject.of(setup);
  }

  @Override
  public Set<Workload> workloads() {
    return EnumSet.of(
        Workload.GET,
        Workload.GET_UNIQUE,
        Workload.INDEX_RANGE,
        Workload.NEIGHBOUR_ROWS,
        Workload.HOP2,
        Workload.HOP2_EDGE_FILTER,
        Workload.HOP2_TOP10,
        Workload.HOP3,
        Workload.SHORTEST_PATH,
        Workload.TRIANGLES,
        Workload.LATEST_EDGES,
        Workload.EDGE_EXISTS,
        Workload.COUNT_ROWS,
        Workload.GROUP_ROWS,
        Workload.SCAN_EDGES,
        Workload.ALL_HOP2);
  }

  @Override
  public void prepareLoad(Dataset data) {
    for (int edge = 0; edge < data.from.length; edge++) {
      if (data.from[edge] == data.to[edge]) {
        looped.set(data.from[edge]);
        loopsByCity.merge(data.person(data.from[edge]).city(), 1L, Long::sum);
      }
    }
  }

  @Override
  public void open(Path folder, Setting setting) {
    store.open(folder, setting);
  }

  @Override
  public void loadGraph(Dataset data) {
    store.loadGraph(data);
  }

  @Override
  public Session session() {
    return new TextSession<>(store.db(), keys, store.type(), looped, loopsByCity);
  }

  @Override
  public void close() {
    store.close();
  }
}
