package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Operations.Operation;
import dev.tuplegraph.bench.Subject.Setting;
import dev.tuplegraph.bench.Workload.Stage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a system through its steps in this JVM. */
final class LocalTrial implements Trial, AutoCloseable {
  private static final int FIRST_CALLS = 1000;

  /** The reply to a step that has no result. */
  private static final long DONE = 0;

  private final Subject subject;
  private final Dataset data;
  private final Path folder;
  private final Pace pace;
  private final Operations operations;
  private final Set<Reads> warm = EnumSet.noneOf(Reads.class);
  private final List<Operation> threads = new ArrayList<>();
  private @Nullable Setting current;
  private @Nullable Session first;
  private @Nullable Operation answers;
  private int timedOpenings;

  LocalTrial(Subject subject, Dataset data, Path folder, Pace pace) {
    this.subject = subject;
    this.data = data;
    this.folder = folder;
    this.pace = pace;
    operations = new Operations(data);
  }

  @Override
  public Number take(Step step, Workload workload) throws Exception {
    return switch (step) {
      case LOAD_GRAPH -> loadGraph();
      case MEASURE_FOLDER -> folderBytes();
      case LOAD_STAGE -> loadStage(workload);
      case BEGIN_ANSWERS -> beginAnswers(workload);
      case ANSWER -> Objects.requireNonNull(answers).next();
      case WARM -> warm(workload);
      case TIME -> time(workload);
    };
  }

  private long loadGraph() throws Exception {
    subject.prepareLoad(data);
    use(Setting.DURABLE);
    long start = System.nanoTime();
    subject.loadGraph(data);
    use(null);
    return System.nanoTime() - start;
  }

  private long loadStage(Workload workload) throws Exception {
    use(workload.setting);
    if (workload.stage == Stage.SALES) {
      subject.loadSales(data);
    } else if (workload.stage == Stage.POSTS) {
      subject.loadPosts(data);
    }
    return DONE;
  }

  private long beginAnswers(Workload workload) throws Exception {
    use(workload.setting);
    answers = operations.of(workload, session(), workload.name().hashCode(), true);
    return DONE;
  }

  private long warm(Workload workload) throws Exception {
    if (workload == Workload.OPEN) {
      timeOpening();
      return DONE;
    }
    use(workload.setting);
    for (Reads reads : Reads.of(workload)) {
      if (warm.add(reads)) {
        reads.readAll(session(), data);
      }
    }
    threads.clear();
    for (int thread = 0; thread < workload.threads; thread++) {
      long seed = workload.name().hashCode() + 1L + thread;
      Session session = thread == 0 ? session() : subject.session();
      threads.add(operations.of(workload, session, seed, false));
    }
    Timing.warm(workload, threads, pace);
    if (workload == Workload.HOP2_FIRST) {
      // The code that fills the caches is compiled only once it has run often.
      Deadline deadline = Deadline.after(pace.warming());
      for (int i = 0; i < pace.mostWarmups && !deadline.passed(); i++) {
        timeFirstCalls(-1 - i);
      }
    }
    return DONE;
  }

  private double time(Workload workload) throws Exception {
    return switch (workload) {
      case OPEN -> (double) timeOpening();
      case HOP2_FIRST -> timeFirstCalls(timedOpenings++);
      default -> Timing.iterate(workload, threads, pace);
    };
  }

  /** The mean time of the first calls after opening the store. */
  private double timeFirstCalls(long seed) throws Exception {
    use(null);
    use(Setting.DURABLE);
    Operation hop2 = operations.of(Workload.HOP2_FIRST, session(), seed, false);
    return Timing.mean(hop2, FIRST_CALLS, pace.measuring());
  }

  /** The time to open the store and read one row. */
  private long timeOpening() throws Exception {
    use(null);
    long start = System.nanoTime();
    use(Setting.DURABLE);
    session().get(0);
    return System.nanoTime() - start;
  }

  private long folderBytes() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).mapToLong(path -> path.toFile().length()).sum();
    }
  }

  /** One session serves all workloads, since each may have a cache of its own. */
  private Session session() throws Exception {
    if (first == null) {
      first = subject.session();
    }
    return first;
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
    first = null;
    warm.clear();
  }

  @Override
  public void close() throws Exception {
    use(null);
  }
}
