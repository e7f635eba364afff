package dev.tuplegraph.graph.crash;

import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses when to kill. Moments drawn evenly would seldom fall in a short phase such as recovery,
 * so some kills wait for a phase to begin, and then for a random part of its last length.
 */
final class Aim {
  private static final long UNKNOWN_NANOS = 20_000_000;

  /** Shared by all stores, because one store's children seldom finish closing. */
  private static final Map<Phase, Long> LENGTHS = new ConcurrentHashMap<>();

  private final Random random;
  private final Map<Phase, Long> begun = new EnumMap<>(Phase.class);
  private Phase phase;
  private int commitsLeft;

  Aim(Random random) {
    this.random = random;
  }

  /** The next kill comes after at least this many commits, and in a phase unless that is null. */
  void after(int commits, Phase wanted) {
    begun.clear();
    phase = wanted;
    commitsLeft = phase == null || phase.needsCommits() ? commits : 0;
  }

  /** Follows the child's output. Returns whether the kill is due at this line. */
  boolean hear(String[] words) {
    switch (words[0]) {
      case "begin" -> begun.put(Phase.valueOf(words[1]), System.nanoTime());
      case "end" -> {
        Phase ended = Phase.valueOf(words[1]);
        LENGTHS.put(ended, System.nanoTime() - begun.remove(ended));
      }
      case "committed" -> commitsLeft--;
      default -> {}
    }
    return commitsLeft <= 0 && (phase == null || begun.containsKey(phase));
  }

  void pause() {
    long length = phase == null ? UNKNOWN_NANOS : LENGTHS.getOrDefault(phase, UNKNOWN_NANOS);
    LockSupport.parkNanos((long) (random.nextDouble() * length));
  }

  /** The phases that the child had begun and not ended. */
  Set<Phase> interrupted() {
    return begun.keySet();
  }
}
