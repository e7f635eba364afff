package dev.tuplegraph.graph.crash;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Versionstamp;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What the children of one store were told is committed, gathered from their output. */
final class Promises {
  /** A commit that returned, with the ids that it drew. */
  record Commit(Versionstamp stamp, List<String> ids) {}

  /** For each lane, by the commit's number. */
  final List<TreeMap<Integer, Commit>> commits =
      Stream.generate(() -> new TreeMap<Integer, Commit>()).limit(Script.LANES).toList();

  /** Messages whose acknowledgement was begun, and those for which it returned. */
  final Set<String> taking = new HashSet<>();

  final Set<String> taken = new HashSet<>();
  int migrations;

  private final Set<String> ids = new HashSet<>();
  private final TreeSet<Versionstamp> stamps = new TreeSet<>();
  private Versionstamp beforeRestart = Versionstamp.PENDING;

  void restart() {
    beforeRestart = stamps.isEmpty() ? Versionstamp.PENDING : stamps.last();
  }

  void hear(String[] words) {
    switch (words[0]) {
      case "committed" ->
          committed(
              Integer.parseInt(words[1]),
              Integer.parseInt(words[2]),
              new Commit(Versionstamp.parse(words[3]), List.of(words).subList(4, words.length)));
      case "taking" -> {
        assertThat(taken.contains(words[1])).as("%s came again after its ack", words[1]).isFalse();
        taking.add(words[1]);
      }
      case "took" -> taken.add(words[1]);
      case "migrated" -> migrations = Integer.parseInt(words[1]);
      default -> {}
    }
  }

  private void committed(int lane, int number, Commit commit) {
    assertThat(stamps.add(commit.stamp()) && commit.stamp().compareTo(beforeRestart) > 0)
        .as("versionstamp %s repeats or goes back", commit.stamp())
        .isTrue();
    commit.ids().forEach(id -> assertThat(ids.add(id)).as("id %s repeats", id).isTrue());
    commits.get(lane).put(number, commit);
  }

  /**
   * Withdraws what a power cut may take from a buffered store: each lane's commits after those
   * found, with their ids. Their versionstamps must still never come again.
   */
  void forgive(int[] found) {
    for (int lane = 0; lane < Script.LANES; lane++) {
      Map<Integer, Commit> lost = commits.get(lane).tailMap(found[lane], false);
      lost.values().forEach(commit -> commit.ids().forEach(ids::remove));
      lost.clear();
    }
    taken.clear();
    migrations = 0;
  }
}
