package dev.tuplegraph.graph.crash;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses when to kill. Moments drawn evenly would seldom fall in a short phase such as recovery,
 * so some kills wait for a phase to begin, and then for a random part of its last length.
 */
final class Aim {
  private static final List<String> PHASES = List.of("recovery", "opening", "ingest", "migration");
  private static final long UNKNOWN_NANOS = 20_000_000;

  private final Random random;
  private final Map<String, Long> lengths = new HashMap<>();
  private final Map<String, Long> begun = new HashMap<>();
  private String phase;
  private int commitsLeft;

  Aim(Random random) {
    this.random = random;
  }

  /** The next kill comes after at least this many commits, or in a phase. */
  void after(int commits, boolean inPhase) {
    begun.clear();
    phase = inPhase ? PHASES.get(random.nextInt(PHASES.size())) : null;
    commitsLeft = "recovery".equals(phase) || "opening".equals(phase) ? 0 : commits;
  }

  /** Follows the child's output. Returns whether the kill is due at this line. */
  boolean hear(String[] words) {
    switch (words[0]) {
      case "begin" -> begun.put(words[1], System.nanoTime());
      case "end" -> lengths.put(words[1], System.nanoTime() - begun.remove(words[1]));
      case "committed" -> commitsLeft--;
      default -> {}
    }
    return commitsLeft <= 0 && (phase == null || begun.containsKey(phase));
  }

  void pause() {
    LockSupport.parkNanos(
        (long) (random.nextDouble() * lengths.getOrDefault(phase, UNKNOWN_NANOS)));
  }

  /** The phases that the child had begun and not ended. */
  Set<String> interrupted() {
    return begun.keySet();
  }
}
