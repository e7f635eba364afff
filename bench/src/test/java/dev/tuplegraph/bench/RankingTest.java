package dev.tuplegraph.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RankingTest {
  /** Each row is a digit for its rank and a letter for its key. */
  private static long digest(String... rows) {
    Ranking ranking = new Ranking();
    for (String row : rows) {
      ranking.add(row.charAt(0), row.charAt(1));
    }
    return ranking.digest();
  }

  @Test
  void anyWayToBreakTiesGivesTheSameDigest() {
    assertThat(digest("9a", "9b", "7c")).isEqualTo(digest("9b", "9a", "7d"));
  }

  @Test
  void aWrongKeyOrRankChangesIt() {
    assertThat(digest("9a", "9b", "7c"))
        .isNotIn(digest("9a", "9x", "7c"), digest("9a", "9b", "6c"), digest("9a", "9b"));
  }
}
