package dev.tuplegraph.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.bench.Comparison.Figure;
import java.util.List;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static final Setup SMALL = new Setup(1000, Keys.INTEGER, 256);
  private static final Setup TIGHT = new Setup(2000, Keys.UUID, 32);

  private final Summary summary = new Summary("sqlite");

  private static List<Figure> run(Setup setup, String workload, double ours, double sqlite) {
    return List.of(
        new Figure(workload, "tuplegraph", ours, setup),
        new Figure(workload, "sqlite", sqlite, setup),
        new Figure(workload, "h2", 1, setup));
  }

  @Test
  void eachSetupIsAColumnAndTheLaterRunCounts() {
    summary.add(run(TIGHT, "hop2", 400, 100));
    summary.add(run(SMALL, "hop2", 100, 100));
    summary.add(run(SMALL, "hop2", 10, 270));
    summary.add(run(SMALL, "get", 10, 55));
    assertThat(summary.table())
        .isEqualTo(
            """
            | Times as fast as sqlite | 1,000 integer | 2,000 uuid, 32 MiB |
            |---|--:|--:|
            | `get` | 5.5 | |
            | `hop2` | 27 | **0.25** |
            """);
  }

  @Test
  void timesOfDifferentRunsGiveNoRatio() {
    summary.add(List.of(new Figure("get", "tuplegraph", 1, SMALL)));
    summary.add(List.of(new Figure("get", "sqlite", 2, SMALL)));
    assertThat(summary.isEmpty()).isTrue();
  }
}
