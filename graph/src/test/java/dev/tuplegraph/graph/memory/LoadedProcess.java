package dev.tuplegraph.graph.memory;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.damage.StoreImages;
import dev.tuplegraph.graph.internal.store.image.Section;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The child JVM. It runs a {@link MixedLoad} and prints samples of what it holds. Linux only. */
final class LoadedProcess {
  static final int SAMPLES = 40;

  private static final int SAMPLES_PER_REBUILD = 10;
  private static final int THREADS = 4;
  private static final int STEPS_PER_BURST = 25;
  private static final double SHARE_OF_A_CORE = 0.4;
  private static final int LEAK_BYTES = 4 << 20;

  /** What the planted leak holds. */
  private static final List<Object> LEAKED = new ArrayList<>();

  private LoadedProcess() {}

  /**
   * Takes the folder, the seed, the budget and data size in MiB, the seconds, and whether to leak.
   */
  public static void main(String[] arguments) throws Exception {
    Random seeds = new Random(Long.parseLong(arguments[1]));
    StoreOptions options =
        StoreOptions.defaults()
            .withDurability(Durability.BUFFERED)
            .withMemoryBudget(Long.parseLong(arguments[2]) << 20);
    int rows = (int) ((Long.parseLong(arguments[3]) << 20) / MixedLoad.ROW_BYTES);
    long nanosPerSample = TimeUnit.SECONDS.toNanos(Long.parseLong(arguments[4])) / SAMPLES;
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try (TupleGraph db = TupleGraph.open(Path.of(arguments[0]), MixedLoad.SCHEMA, options)) {
      MixedLoad load = new MixedLoad(db, rows);
      load.fill(seeds);
      StoreImages.make(db);
      db.kv().queue("jobs").listen(Long.class, 2, job -> db.table("person").get(job.value()));
      long start = System.nanoTime();
      long cpuAtStart = cpuNanos();
      long steps = 0;
      for (int sample = 1; sample <= SAMPLES; sample++) {
        do {
          burst(pool, load, seeds);
          steps += THREADS * STEPS_PER_BURST;
          if (nanosPerSample > 0) {
            LockSupport.parkNanos(
                start + (long) ((cpuNanos() - cpuAtStart) / SHARE_OF_A_CORE) - System.nanoTime());
          }
        } while (System.nanoTime() < start + sample * nanosPerSample);
        long imageMib = imageBytes(db) >> 20;
        if (sample % SAMPLES_PER_REBUILD == SAMPLES_PER_REBUILD / 2) {
          StoreImages.make(db);
        }
        if (Boolean.parseBoolean(arguments[5])) {
          LEAKED.add(ByteBuffer.allocateDirect(LEAK_BYTES));
          LEAKED.add(Files.newInputStream(Path.of("/proc/self/status")));
        }
        System.out.printf(
            "sample %d MiB resident, %d files, %d MiB of image, %d steps, %s%n",
            residentMib(),
            new File("/proc/self/fd").list().length,
            imageMib,
            steps,
            db.statistics().sizes());
      }
    } finally {
      pool.shutdown();
    }
  }

  private static void burst(ExecutorService pool, MixedLoad load, Random seeds) throws Exception {
    List<Future<?>> running = new ArrayList<>();
    for (int thread = 0; thread < THREADS; thread++) {
      Random random = new Random(seeds.nextLong());
      running.add(
          pool.submit(() -> IntStream.range(0, STEPS_PER_BURST).forEach(i -> load.step(random))));
    }
    for (Future<?> each : running) {
      each.get();
    }
  }

  private static long imageBytes(TupleGraph db) {
    return Stream.ofNullable(StoreImages.of(db).current())
        .flatMap(image -> image.sections().stream())
        .mapToLong(Section::bytes)
        .sum();
  }

  private static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  private static long residentMib() throws IOException {
    Matcher resident =
        Pattern.compile("VmRSS:\\s+(\\d+) kB")
            .matcher(Files.readString(Path.of("/proc/self/status")));
    return Long.parseLong(resident.results().findFirst().orElseThrow().group(1)) >> 10;
  }
}
