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
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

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

  /** The median over the iterations of wall time per operation, all threads counted together. */
  static double nanosPerOp(List<Operation> threads, Duration iteration) throws RunnerException {
    return NANOS_PER_SECOND
        / measure(threads, iteration, Mode.Throughput, TimeUnit.SECONDS).getPercentile(50);
  }

  static double p99Nanos(List<Operation> threads, Duration iteration) throws RunnerException {
    return measure(threads, iteration, Mode.SampleTime, TimeUnit.NANOSECONDS).getPercentile(99);
  }

  private static Statistics measure(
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
        .runSingle()
        .getPrimaryResult()
        .getStatistics();
  }
}
