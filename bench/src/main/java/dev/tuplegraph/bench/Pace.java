package dev.tuplegraph.bench;

import java.time.Duration;

/** How long a contest spends on each system and workload. */
enum Pace {
  /** Only compares the answers. */
  UNTIMED(Duration.ZERO, 0, 0),
  QUICK(Duration.ofMillis(150), 22, 7),
  FULL(Duration.ofMillis(500), 24, 11);

  final Duration iteration;
  final int mostWarmups;
  final int rounds;

  Pace(Duration iteration, int mostWarmups, int rounds) {
    this.iteration = iteration;
    this.mostWarmups = mostWarmups;
    this.rounds = rounds;
  }
}
