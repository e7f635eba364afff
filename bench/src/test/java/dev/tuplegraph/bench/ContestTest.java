package dev.tuplegraph.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.bench.Trial.Step;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ContestTest {
  private static final Set<Workload> HOP2 = Set.of(Workload.HOP2);

  @Test
  void aSystemThatGoesWrongOnceWarmIsADisagreement() throws Exception {
    int[] warmings = {0};
    Contest contest = new Contest(HOP2, Pace.QUICK);
    contest.enter("steady", HOP2, (step, workload) -> 0);
    contest.enter(
        "drifting", HOP2, (step, workload) -> step == Step.WARM ? warmings[0]++ : warmings[0]);
    assertThat(new Comparison(contest.run(workload -> {})).disagreements()).hasSize(1);
  }

  @Test
  void aSlowSystemCutsTheComparedCallsShortForAll() throws Exception {
    int[] calls = {0};
    Contest contest = new Contest(HOP2, Pace.QUICK);
    contest.enter("fast", HOP2, (step, workload) -> 1);
    contest.enter(
        "slow",
        HOP2,
        (step, workload) -> {
          if (step == Step.ANSWER && ++calls[0] == 1) {
            Thread.sleep(2 * Pace.QUICK.answering.toMillis());
          }
          return 1;
        });
    List<Report> reports = contest.run(workload -> {});
    assertThat(calls[0]).isLessThan(2 * Contest.MOST_CHECKED_CALLS);
    assertThat(new Comparison(reports).disagreements()).isEmpty();
  }
}
