package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Operations.Operation;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.ThreadParams;
import org.openjdk.jmh.results.BenchmarkResultMetaData;
import org.openjdk.jmh.results.RunResult;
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
  private static final int ITERATIONS = 5;
  private static final double NANOS_PER_SECOND = 1e9;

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

  /** Wall time per operation: for one or two threads, the median over the iterations. */
  static double nanosPerOp(List<Operation> threads, Duration iteration) throws RunnerException {
    RunResult run = measure(threads, iteration, Mode.Throughput, TimeUnit.SECONDS);
    if (threads.size() <= 2) {
      return NANOS_PER_SECOND / run.getPrimaryResult().getStatistics().getPercentile(50);
    }
    // JMH adds up each thread's own rate. Where threads sleep on a lock and then run alone in turn,
    // as SQLite's writers do, that sum is many times the real rate.
    BenchmarkResultMetaData all = run.getBenchmarkResults().iterator().next().getMetadata();
    long nanos = TimeUnit.MILLISECONDS.toNanos(all.getStopTime() - all.getMeasurementTime());
    return (double) nanos / all.getMeasurementOps();
  }

  static double p99Nanos(List<Operation> threads, Duration iteration) throws RunnerException {
    return measure(threads, iteration, Mode.SampleTime, TimeUnit.NANOSECONDS)
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(99);
  }

  private static RunResult measure(
      List<Operation> threads, Duration iteration, Mode mode, TimeUnit unit)
      throws RunnerException {
    byThread = threads;
    TimeValue time = TimeValue.milliseconds(iteration.toMillis());
    return new Runner(
            new OptionsBuilder()
                .include(Timing.class.getName())
                .forks(0)
                .threads(threads.size())
                .mode(mode)
                .timeUnit(unit)
                .warmupIterations(ITERATIONS + 2)
                .warmupTime(time)
                .measurementIterations(ITERATIONS)
                .measurementTime(time)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle();
  }
}
