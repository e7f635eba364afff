package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Subject.Setting;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The rows of the comparison, in the order they run: those that change the data come last. */
enum Workload {
  BULK_LOAD(Setting.DURABLE, 1),
  OPEN(Setting.DURABLE, 1),
  KEY_ENCODE(Setting.DURABLE, 1),
  KEY_DECODE(Setting.DURABLE, 1),
  GET(Setting.DURABLE, 1),
  GET_2(Setting.DURABLE, 2),
  GET_UNIQUE(Setting.DURABLE, 1),
  INDEX_RANGE(Setting.DURABLE, 1),
  HOP2(Setting.DURABLE, 1),
  HOP2_2(Setting.DURABLE, 2),
  HOP3(Setting.DURABLE, 1),
  SHORTEST_PATH(Setting.DURABLE, 1),
  TRIANGLES(Setting.DURABLE, 1),
  HOP2_UNCACHED(Setting.UNCACHED, 1),
  NARY(Setting.DURABLE, 1),
  HOP2_MIXED(Setting.DURABLE, 1),
  MIXED_P99(Setting.DURABLE, 2),
  INSERT_BUFFERED(Setting.BUFFERED, 1),
  LINK_BUFFERED(Setting.BUFFERED, 1),
  INSERT_DURABLE(Setting.DURABLE, 1),
  INSERT_DURABLE_16(Setting.DURABLE, 16);

  final Setting setting;
  final int threads;

  Workload(Setting setting, int threads) {
    this.setting = setting;
    this.threads = threads;
  }

  /** The workloads of a database, less the given ones. */
  static Set<Workload> ofDatabase(Workload... without) {
    Set<Workload> all = EnumSet.complementOf(EnumSet.of(KEY_ENCODE, KEY_DECODE, HOP2_UNCACHED));
    all.removeAll(List.of(without));
    return all;
  }

  /** Those on the graph as it was loaded, the one on sales, which some lack, and the writes. */
  static List<List<Workload>> stages(Set<Workload> wanted) {
    return Stream.of(
            EnumSet.range(BULK_LOAD, HOP2_UNCACHED),
            EnumSet.of(NARY),
            EnumSet.range(HOP2_MIXED, INSERT_DURABLE_16))
        .map(stage -> stage.stream().filter(wanted::contains).toList())
        .toList();
  }

  boolean needsData() {
    return this != KEY_ENCODE && this != KEY_DECODE;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Workload labelled(String label) {
    for (Workload workload : values()) {
      if (workload.label().equals(label)) {
        return workload;
      }
    }
    throw new IllegalArgumentException(
        "the workloads are " + Stream.of(values()).map(Workload::label).toList());
  }
}
