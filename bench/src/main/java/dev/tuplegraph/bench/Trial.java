package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Operations.Operation;
import dev.tuplegraph.bench.Subject.Setting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes one system through its workloads: load, answer, then time. */
final class Trial {
  private static final int CHECKED_CALLS = 110;
  private static final int OPENINGS = 3;

  private final Subject subject;
  private final Path folder;
  private final Dataset data;
  private final Operations operations;
  private final Set<Workload> workloads = EnumSet.noneOf(Workload.class);
  private final Map<Workload, Long> answers = new EnumMap<>(Workload.class);
  private final Map<Workload, Double> nanos = new EnumMap<>(Workload.class);
  private final Set<Reads> warm = EnumSet.noneOf(Reads.class);
  private @Nullable Setting current;
  private long graphBytes;

  Trial(Subject subject, Set<Workload> wanted, Dataset data, Path folder) {
    this.subject = subject;
    this.folder = folder;
    this.data = data;
    operations = new Operations(data);
    workloads.addAll(wanted);
    workloads.retainAll(subject.workloads());
  }

  /** With a zero {@code iteration}, only answers. */
  Report run(String system, Duration iteration) throws Exception {
    if (workloads.stream().anyMatch(Workload::needsData)) {
      load();
    }
    // All answers come first, since timed writes leave each system with different data.
    for (Workload workload : workloads) {
      answers.put(workload, answer(workload));
    }
    use(null);
    for (Workload workload : workloads) {
      if (workload != Workload.BULK_LOAD && !iteration.isZero()) {
        nanos.put(workload, workload == Workload.OPEN ? timeOpening() : time(workload, iteration));
      }
    }
    use(null);
    nanos.keySet().retainAll(workloads);
    return new Report(system, answers, nanos, graphBytes);
  }

  private void load() throws Exception {
    use(Setting.DURABLE);
    long start = System.nanoTime();
    subject.loadGraph(data);
    nanos.put(Workload.BULK_LOAD, (double) (System.nanoTime() - start));
    use(null);
    graphBytes = Folders.size(folder);
    if (workloads.contains(Workload.NARY)) {
      use(Setting.DURABLE);
      subject.loadSales(data);
    }
  }

  private long answer(Workload workload) throws Exception {
    use(workload.setting);
    Operation operation =
        operations.of(workload, subject.session(), workload.name().hashCode(), true);
    long digest = 0;
    for (int i = 0; i < CHECKED_CALLS; i++) {
      digest = 31 * digest + operation.next();
    }
    return digest;
  }

  private double time(Workload workload, Duration iteration) throws Exception {
    use(workload.setting);
    warmCaches(workload);
    List<Operation> threads = new ArrayList<>();
    for (int thread = 0; thread < workload.threads; thread++) {
      long seed = workload.name().hashCode() + 1L + thread;
      threads.add(operations.of(workload, subject.session(), seed, false));
    }
    return workload == Workload.MIXED_P99
        ? Timing.p99Nanos(threads, iteration)
        : Timing.nanosPerOp(threads, iteration);
  }

  /** What a workload reads. */
  private enum Reads {
    ROWS,
    EMAILS,
    OUTGOING,
    ROWS_AND_OUTGOING,
    BOTH_WAYS,
    SALES,
    NOTHING
  }

  /** Reads once, by the plainest call, all that the workload may ask for, unless that is warm. */
  private void warmCaches(Workload workload) throws Exception {
    Reads reads =
        switch (workload) {
          case GET, GET_2, INDEX_RANGE, LINK_BUFFERED -> Reads.ROWS;
          case GET_UNIQUE -> Reads.EMAILS;
          case HOP2, HOP2_2, HOP3, HOP2_UNCACHED -> Reads.OUTGOING;
          case HOP2_MIXED, MIXED_P99 -> Reads.ROWS_AND_OUTGOING;
          case SHORTEST_PATH, TRIANGLES -> Reads.BOTH_WAYS;
          case NARY -> Reads.SALES;
          default -> Reads.NOTHING;
        };
    if (!warm.add(reads)) {
      return;
    }
    Session session = subject.session();
    switch (reads) {
      case ROWS -> repeat(data.people, session::get);
      case EMAILS -> repeat(data.people, id -> session.getByEmail(Dataset.email(id)));
      case OUTGOING -> repeat(data.people, id -> session.reach(id, 1));
      case ROWS_AND_OUTGOING -> repeat(data.people, id -> session.get(id) + session.reach(id, 1));
      case BOTH_WAYS -> repeat(data.people, id -> session.reach(id, 1) + session.inDegree(id));
      case SALES ->
          repeat(data.buyer.length, i -> session.itemsSold(data.buyer[i], data.seller[i]));
      case NOTHING -> {}
    }
  }

  private interface Read {
    long of(int index) throws Exception;
  }

  private static void repeat(int count, Read read) throws Exception {
    for (int i = 0; i < count; i++) {
      read.of(i);
    }
  }

  /** The median time to open the store and read one row, in a JVM that has done so before. */
  private double timeOpening() throws Exception {
    long[] times = new long[OPENINGS];
    for (int i = 0; i < OPENINGS; i++) {
      use(null);
      long start = System.nanoTime();
      use(Setting.DURABLE);
      subject.session().get(i);
      times[i] = System.nanoTime() - start;
    }
    use(null);
    Arrays.sort(times);
    return (double) times[OPENINGS / 2];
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
}
