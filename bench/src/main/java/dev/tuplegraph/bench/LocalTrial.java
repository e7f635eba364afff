package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Operations.Operation;
import dev.tuplegraph.bench.Subject.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a system through its steps in this JVM. */
final class LocalTrial implements Trial, AutoCloseable {
  private static final int CHECKED_CALLS = 110;

  private final Subject subject;
  private final Dataset data;
  private final Path folder;
  private final Pace pace;
  private final Operations operations;
  private final Set<Reads> warm = EnumSet.noneOf(Reads.class);
  private final List<Operation> threads = new ArrayList<>();
  private @Nullable Setting current;

  LocalTrial(Subject subject, Dataset data, Path folder, Pace pace) {
    this.subject = subject;
    this.data = data;
    this.folder = folder;
    this.pace = pace;
    operations = new Operations(data);
  }

  @Override
  public Number take(Step step, Workload workload) throws Exception {
    if (step == Step.MEASURE_FOLDER) {
      use(null);
      return folderBytes();
    } else if (step == Step.TIME) {
      return workload == Workload.OPEN ? timeOpening() : Timing.iterate(workload, threads, pace);
    }
    use(workload.setting);
    long start = System.nanoTime();
    switch (step) {
      case LOAD_GRAPH -> subject.loadGraph(data);
      case LOAD_SALES -> subject.loadSales(data);
      case WARM -> warm(workload);
      default -> {
        return answer(workload);
      }
    }
    return System.nanoTime() - start;
  }

  private long answer(Workload workload) throws Exception {
    Operation operation =
        operations.of(workload, subject.session(), workload.name().hashCode(), true);
    long digest = 0;
    for (int i = 0; i < CHECKED_CALLS; i++) {
      digest = 31 * digest + operation.next();
    }
    return digest;
  }

  private void warm(Workload workload) throws Exception {
    if (workload == Workload.OPEN) {
      timeOpening();
      return;
    }
    for (Reads reads : Reads.of(workload)) {
      if (warm.add(reads)) {
        reads.readAll(subject.session(), data);
      }
    }
    threads.clear();
    for (int thread = 0; thread < workload.threads; thread++) {
      long seed = workload.name().hashCode() + 1L + thread;
      threads.add(operations.of(workload, subject.session(), seed, false));
    }
    Timing.warm(workload, threads, pace);
  }

  /** The time to open the store and read one row. */
  private long timeOpening() throws Exception {
    use(null);
    long start = System.nanoTime();
    use(Setting.DURABLE);
    subject.session().get(0);
    return System.nanoTime() - start;
  }

  private long folderBytes() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).mapToLong(path -> path.toFile().length()).sum();
    }
  }

  /** Has the system open with {@code setting}, or closed. */
  private void use(@Nullable Setting setting) throws Exception {
    if (setting == current) {
      return;
    }
    if (current != null) {
      subject.close();
    }
    if (setting != null) {
      subject.open(folder, setting);
    }
    current = setting;
    warm.clear();
  }

  @Override
  public void close() throws Exception {
    use(null);
  }
}
