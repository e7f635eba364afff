package dev.tuplegraph.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Plain arrays: a bound on any cache. */
final class HeapSubject implements Subject, Session {
  private Person[] people = {};
  private int[][] out = {};
  private int[][] in = {};

  @Override
  public Set<Workload> workloads() {
    return Set.of(
        Workload.GET, Workload.HOP2, Workload.HOP3, Workload.SHORTEST_PATH, Workload.TRIANGLES);
  }

  @Override
  public void open(Path folder, Setting setting) {}

  @Override
  public void loadGraph(Dataset data) {
    people = IntStream.range(0, data.people).mapToObj(data::person).toArray(Person[]::new);
    out = lists(data.from, data.to);
    in = lists(data.to, data.from);
  }

  private int[][] lists(int[] near, int[] far) {
    int[] degree = new int[people.length];
    Arrays.stream(near).forEach(person -> degree[person]++);
    int[][] lists = Arrays.stream(degree).mapToObj(int[]::new).toArray(int[][]::new);
    for (int edge = 0; edge < near.length; edge++) {
      lists[near[edge]][--degree[near[edge]]] = far[edge];
    }
    return lists;
  }

  @Override
  public Session session() {
    return this;
  }

  @Override
  public long get(long id) {
    return people[(int) id].digest();
  }

  @Override
  public long reach(int start, int hops) throws Exception {
    return Walks.reach(over(out), start, hops);
  }

  @Override
  public long distance(int start, int end) throws Exception {
    return Walks.distance(over(out), over(in), start, end);
  }

  @Override
  public long inDegree(int person) {
    return in[person].length;
  }

  @Override
  public long triangles(int start) throws Exception {
    return Walks.triangles(over(out), over(in), start);
  }

  private static Walks.Neighbours over(int[][] lists) {
    return (int person, IntConsumer action) -> {
      for (int neighbour : lists[person]) {
        action.accept(neighbour);
      }
    };
  }

  @Override
  public void close() {}
}
