package dev.tuplegraph.core.internal.engine;

import java.util.concurrent.atomic.LongAdder;

/** What an engine has done since it was opened. Each key sought and each range counts as a read. */
public record Counters(
    LongAdder commits, LongAdder conflicts, LongAdder keysRead, LongAdder keysWritten) {
  public Counters() {
    this(new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder());
  }
}
