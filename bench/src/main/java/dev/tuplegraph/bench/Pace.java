package dev.tuplegraph.bench;

import java.time.Duration;

/** How long a contest spends on each system and workload. */
enum Pace {
  /** Only compares the answers. */
  UNTIMED(Duration.ZERO, 0, 0, 0, Duration.ofHours(1)),
  QUICK(Duration.ofMillis(150), 22, 3, 7, Duration.ofMillis(500)),
  FULL(Duration.ofMillis(500), 24, 6, 9, Duration.ofSeconds(2)),
  /** Over all the SNB questions in turn, which have most of their code in common. */
  SNB_ALL(Duration.ofSeconds(1), 35, 3, 0, Duration.ZERO),
  /** For one SNB question, after that. */
  SNB_EACH(Duration.ofMillis(80), 12, 2, 7, Duration.ZERO);

  final Duration iteration;
  final int mostWarmups;

  /** Warming ends after this many iterations in a row without much compiling. */
  final int quietWarmups;

  final int rounds;

  /** For each system, the time after which no more calls of a workload are compared. */
  final Duration answering;

  Pace(Duration iteration, int mostWarmups, int quietWarmups, int rounds, Duration answering) {
    this.iteration = iteration;
    this.mostWarmups = mostWarmups;
    this.quietWarmups = quietWarmups;
    this.rounds = rounds;
    this.answering = answering;
  }

  /** Slow calls outlast their iteration, so warming also ends after this time. */
  Duration warming() {
    return iteration.multipliedBy(3L * mostWarmups / 2);
  }

  /** A system that has spent this long on a workload's rounds sits out the rest. */
  Duration measuring() {
    return iteration.multipliedBy(4L * rounds);
  }
}
