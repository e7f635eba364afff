package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Operations.Operation;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.ThreadParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times operations with JMH in this JVM. Each system already has a JVM of its own, and a fork per
 * workload would spend most of a run reopening and rewarming stores.
 */
@State(Scope.Thread)
public class Timing {
  private static final double NANOS_PER_SECOND = 1e9;

  /**
   * Buffered links are so cheap that a fast system would soon walk a much denser graph than a slow
   * one. This allows 2,000 in an iteration.
   */
  private static final int MOST_MIXED_CALLS = 22_000;

  private static volatile List<Operation> byThread = List.of();

  private Operation operation = () -> 0;

  @Setup
  public void takeOperation(ThreadParams thread) {
    operation = byThread.get(thread.getThreadIndex());
  }

  @Benchmark
  public long run() throws Exception {
    return operation.next();
  }

  /** Runs iterations until the JIT compiler has all but stopped, or the pace allows no more. */
  static void warm(Workload workload, List<Operation> threads, Pace pace) throws Exception {
    warm(() -> iterate(workload, threads, pace), pace);
  }

  /** As {@link #warm(Workload, List, Pace)}, for any iteration of the pace's length. */
  static void warm(Callable<?> iteration, Pace pace) throws Exception {
    Deadline deadline = Deadline.after(pace.warming());
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    int quiet = 0;
    for (int i = 0; i < pace.mostWarmups && quiet < pace.quietWarmups && !deadline.passed(); i++) {
      long before = compiler.getTotalCompilationTime();
      iteration.call();
      long compiling = compiler.getTotalCompilationTime() - before;
      quiet = compiling < pace.iteration.toMillis() / 5 ? quiet + 1 : 0;
    }
  }

  /** One iteration's wall time per operation, or its 99th percentile, in nanoseconds. */
  static double iterate(Workload workload, List<Operation> threads, Pace pace) throws Exception {
    if (workload == Workload.HOP2_MIXED_BUFFERED) {
      return mean(threads.get(0), MOST_MIXED_CALLS, pace.iteration);
    } else if (workload == Workload.MIXED_P99) {
      return measure(threads, pace.iteration, Mode.SampleTime, TimeUnit.NANOSECONDS)
          .getStatistics()
          .getPercentile(99);
    } else if (threads.size() <= 2) {
      return NANOS_PER_SECOND
          / measure(threads, pace.iteration, Mode.Throughput, TimeUnit.SECONDS).getScore();
    }
    // JMH adds up each thread's own rate. Where threads sleep on a lock and then run alone in turn,
    // as SQLite's writers do, that sum is many times the real rate.
    Window window = new Window(pace.iteration);
    measure(
        threads.stream().map(window::counting).toList(),
        pace.iteration,
        Mode.Throughput,
        TimeUnit.SECONDS);
    return window.nanosPerOp();
  }

  /** The nanoseconds per call of so many calls, or of those that there is time for. */
  static double mean(Operation operation, int mostCalls, Duration mostTime) throws Exception {
    Deadline deadline = Deadline.after(mostTime);
    long start = System.nanoTime();
    int calls = 0;
    do {
      operation.next();
    } while (++calls < mostCalls && !deadline.passed());
    return (double) (System.nanoTime() - start) / calls;
  }

  private static Result<?> measure(
      List<Operation> threads, Duration iteration, Mode mode, TimeUnit unit)
      throws RunnerException {
    byThread = threads;
    return new Runner(
            new OptionsBuilder()
                .include(Timing.class.getName())
                .forks(0)
                .threads(threads.size())
                .mode(mode)
                .timeUnit(unit)
                .warmupIterations(0)
                // Otherwise threads go on until the last one is done, and SQLite may starve that
                // one for long.
                .syncIterations(threads.size() == 2)
                .measurementIterations(1)
                .measurementTime(TimeValue.milliseconds(iteration.toMillis()))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle()
        .getPrimaryResult();
  }
}
