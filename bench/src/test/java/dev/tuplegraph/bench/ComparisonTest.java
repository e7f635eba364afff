package dev.tuplegraph.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ComparisonTest {
  @TempDir Path folder;

  private Report answers(String system, Dataset data) throws Exception {
    Path store = Files.createTempDirectory(folder, system);
    Subject subject = Systems.find(system, new Setup(data.people, data.keys, 32)).orElseThrow();
    Contest contest = new Contest(EnumSet.allOf(Workload.class), Pace.UNTIMED);
    try (LocalTrial trial = new LocalTrial(subject, data, store, Pace.UNTIMED)) {
      contest.enter(system, subject.workloads(), trial);
      return contest.run(workload -> {}).get(0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSystemsOfAnOrdinaryBuildAgreeOnEveryWorkload(Keys keys) throws Exception {
    List<Report> reports = new ArrayList<>();
    for (String system : List.of("tuplegraph", "text", "sqlite", "rocksdb", "heap")) {
      reports.add(answers(system, new Dataset(1000, keys)));
    }
    assertThat(reports.get(0).answers()).containsOnlyKeys(Workload.values());
    assertThat(new Comparison(reports).disagreements()).isEmpty();
  }

  @Test
  void oneWrongEdgeIsADisagreement() throws Exception {
    Dataset altered = new Dataset(1000, Keys.INTEGER);
    int edge =
        IntStream.range(0, altered.from.length)
            .filter(i -> altered.from[i] == 0)
            .min()
            .orElseThrow();
    altered.from[edge] = 999;
    Comparison comparison =
        new Comparison(
            List.of(answers("sqlite", new Dataset(1000, Keys.INTEGER)), answers("heap", altered)));
    assertThat(comparison.disagreements()).anyMatch(line -> line.contains("hop"));
  }

  @Test
  void theLeadIsOverTheFastestPeerAndIgnoresTheLimits() {
    Comparison comparison =
        new Comparison(
            List.of(get("tuplegraph", 100), get("sqlite", 900), get("h2", 300), get("heap", 1)));
    assertThat(comparison.leads()).isEqualTo(Map.of("get", 3.0));
    assertThat(comparison.table(1)).contains("900 ns (9.0x)", "1.0 ns (0.01x)");
  }

  private static Report get(String system, double nanos) {
    return new Report(system, Map.of(), Map.of(Workload.GET, nanos), 0);
  }
}
