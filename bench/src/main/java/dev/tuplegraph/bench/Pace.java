package dev.tuplegraph.bench;

import java.time.Duration;

/** How long a contest spends on each system and workload. */
enum Pace {
  /** Only compares the answers. */
  UNTIMED(Duration.ZERO, 0, 0, 0),
  QUICK(Duration.ofMillis(150), 22, 3, 7),
  FULL(Duration.ofMillis(500), 24, 6, 9);

  final Duration iteration;
  final int mostWarmups;

  /** Warming ends after this many iterations in a row without much compiling. */
  final int quietWarmups;

  final int rounds;

  Pace(Duration iteration, int mostWarmups, int quietWarmups, int rounds) {
    this.iteration = iteration;
    this.mostWarmups = mostWarmups;
    this.quietWarmups = quietWarmups;
    this.rounds = rounds;
  }
}
