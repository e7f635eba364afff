package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Subject.Setting;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The rows of the comparison, in the order they run: those that change the data come last. */
enum Workload {
  BULK_LOAD,
  OPEN,
  KEY_ENCODE,
  KEY_DECODE,
  GET,
  GET_2(Stage.GRAPH, Setting.DURABLE, 2),
  GET_UNIQUE,
  INDEX_RANGE,
  NEIGHBOUR_ROWS,
  HOP2,
  HOP2_2(Stage.GRAPH, Setting.DURABLE, 2),
  HOP2_IN_TRANSACTION,
  HOP2_EDGE_FILTER,
  HOP2_TOP10,
  HOP3,
  SHORTEST_PATH,
  TRIANGLES,
  LATEST_EDGES,
  EDGE_EXISTS,
  COUNT_ROWS,
  GROUP_ROWS,
  SCAN_EDGES,
  ALL_HOP2,
  EVERYDAY_INCOMING,
  EVERYDAY_BOTH_WAYS,
  EVERYDAY_EDGE_PATTERN,
  EVERYDAY_TOP_DEGREE,
  EVERYDAY_TEXT_FILTER,
  EVERYDAY_NUMBER_FILTER,
  EVERYDAY_MIN_MAX_AVG,
  EVERYDAY_DISTINCT,
  EVERYDAY_ORDER_LIMIT,
  HOP2_FIRST,
  HOP2_UNCACHED(Stage.GRAPH, Setting.UNCACHED, 1),
  NARY(Stage.SALES),
  EVERYDAY_ROLE_STEP(Stage.SALES),
  EVERYDAY_ROLE_GROUP(Stage.SALES),
  EVERYDAY_CHILDREN(Stage.POSTS),
  EVERYDAY_INCLUDE(Stage.POSTS),
  EVERYDAY_DOTTED(Stage.POSTS),
  EVERYDAY_HAS(Stage.POSTS),
  EVERYDAY_COUNT_OF(Stage.POSTS),
  EVERYDAY_PARENT_GROUP(Stage.POSTS),
  HOP2_MIXED(Stage.WRITES),
  MIXED_P99(Stage.WRITES, Setting.DURABLE, 2),
  HOP2_MIXED_BUFFERED(Stage.WRITES, Setting.BUFFERED, 1),
  INSERT_BUFFERED(Stage.WRITES, Setting.BUFFERED, 1),
  LINK_BUFFERED(Stage.WRITES, Setting.BUFFERED, 1),
  INSERT_DURABLE(Stage.WRITES),
  INSERT_DURABLE_16(Stage.WRITES, Setting.DURABLE, 16);

  /** The parts of a run, in their order. */
  enum Stage {
    /** Reads of the people and their edges, as they were loaded. */
    GRAPH,
    /** Reads of the sales, which are loaded first. */
    SALES,
    /** Reads of the posts, which refer to their authors and are loaded first. */
    POSTS,
    WRITES;

    List<Workload> among(Set<Workload> wanted) {
      return wanted.stream().filter(workload -> workload.stage == this).sorted().toList();
    }
  }

  final Stage stage;
  final Setting setting;
  final int threads;

  Workload() {
    this(Stage.GRAPH);
  }

  Workload(Stage stage) {
    this(stage, Setting.DURABLE, 1);
  }

  Workload(Stage stage, Setting setting, int threads) {
    this.stage = stage;
    this.setting = setting;
    this.threads = threads;
  }

  /** Those that a run has unless it names others. */
  static Set<Workload> standard() {
    return EnumSet.complementOf(EnumSet.copyOf(everyday()));
  }

  static Set<Workload> everyday() {
    Set<Workload> all = EnumSet.allOf(Workload.class);
    all.removeIf(workload -> !workload.name().startsWith("EVERYDAY_"));
    return all;
  }

  /** The standard workloads of a database, less the given ones. */
  static Set<Workload> ofDatabase(Workload... without) {
    Set<Workload> all = standard();
    all.removeAll(List.of(KEY_ENCODE, KEY_DECODE, HOP2_UNCACHED));
    all.removeAll(List.of(without));
    return all;
  }

  boolean needsData() {
    return this != KEY_ENCODE && this != KEY_DECODE;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Workload labelled(String label) {
    for (Workload workload : values()) {
      if (workload.label().equals(label.equals("load") ? "bulk-load" : label)) {
        return workload;
      }
    }
    throw new IllegalArgumentException(
        "the workloads are " + Stream.of(values()).map(Workload::label).toList());
  }
}
