package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Trial.Step;
import dev.tuplegraph.bench.Workload.Stage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Takes the systems through the workloads. They take turns within each workload, an iteration at a
 * time, so that a machine whose speed drifts slows them alike.
 */
final class Contest {
  static final int MOST_CHECKED_CALLS = 110;

  private final List<Entrant> entrants = new ArrayList<>();
  private final Set<Workload> wanted;
  private final Pace pace;

  Contest(Set<Workload> wanted, Pace pace) {
    this.wanted = wanted;
    this.pace = pace;
  }

  void enter(String system, Set<Workload> able, Trial trial) {
    entrants.add(new Entrant(system, able, trial));
  }

  List<Report> run(Consumer<Workload> onStart) throws Exception {
    onStart.accept(Workload.BULK_LOAD);
    for (Entrant entrant : entrants) {
      if (wanted.stream().anyMatch(each -> each.needsData() && entrant.able.contains(each))) {
        entrant.loadGraph();
      }
    }
    for (Stage stage : Stage.values()) {
      List<Workload> workloads = stage.among(wanted);
      for (Entrant entrant : entrants) {
        entrant.enter(workloads);
      }
      // The answers come first, since timed writes leave each system with different data.
      for (Workload workload : workloads) {
        answer(workload);
      }
      for (Workload workload : workloads) {
        if (workload != Workload.BULK_LOAD && pace.rounds > 0) {
          onStart.accept(workload);
          time(workload);
          if (stage != Stage.WRITES) {
            // A warm system may answer from other structures than a cold one.
            answer(workload);
          }
        }
      }
    }
    return entrants.stream().map(Entrant::report).toList();
  }

  /** All systems make the same calls, and as many as the slowest has time for. */
  private void answer(Workload workload) throws Exception {
    List<Entrant> field = able(workload);
    for (Entrant entrant : field) {
      entrant.trial.take(Step.BEGIN_ANSWERS, workload);
    }
    Deadline deadline = Deadline.after(pace.answering.multipliedBy(field.size()));
    int calls = 0;
    do {
      for (Entrant entrant : field) {
        long answer = entrant.trial.take(Step.ANSWER, workload).longValue();
        entrant.answers.merge(workload, answer, Digests::then);
      }
    } while (++calls < MOST_CHECKED_CALLS && !deadline.passed());
  }

  private void time(Workload workload) throws Exception {
    List<Entrant> field = able(workload);
    for (Entrant entrant : field) {
      entrant.warm(workload);
    }
    for (int round = 0; round < pace.rounds; round++) {
      for (Entrant entrant : field) {
        entrant.iterateIfTimeIsLeft(workload);
      }
    }
    for (Entrant entrant : field) {
      List<Double> sorted = entrant.iterations.stream().sorted().toList();
      entrant.nanos.put(workload, sorted.get(sorted.size() / 2));
    }
  }

  private List<Entrant> able(Workload workload) {
    return entrants.stream().filter(entrant -> entrant.able.contains(workload)).toList();
  }

  /** A system and its results so far. */
  private final class Entrant {
    final String system;
    final Set<Workload> able;
    final Trial trial;
    final Map<Workload, Long> answers = new EnumMap<>(Workload.class);
    final Map<Workload, Double> nanos = new EnumMap<>(Workload.class);
    final List<Double> iterations = new ArrayList<>();
    Duration timeLeft = Duration.ZERO;
    long graphBytes;

    Entrant(String system, Set<Workload> able, Trial trial) {
      this.system = system;
      this.able = able;
      this.trial = trial;
    }

    void loadGraph() throws Exception {
      double took = trial.take(Step.LOAD_GRAPH, Workload.BULK_LOAD).doubleValue();
      if (wanted.contains(Workload.BULK_LOAD) && able.contains(Workload.BULK_LOAD)) {
        nanos.put(Workload.BULK_LOAD, took);
      }
      graphBytes = trial.take(Step.MEASURE_FOLDER, Workload.BULK_LOAD).longValue();
    }

    void enter(List<Workload> stage) throws Exception {
      List<Workload> own = stage.stream().filter(able::contains).toList();
      if (!own.isEmpty()) {
        trial.take(Step.LOAD_STAGE, own.get(0));
      }
    }

    void warm(Workload workload) throws Exception {
      trial.take(Step.WARM, workload);
      iterations.clear();
      timeLeft = pace.measuring();
    }

    void iterateIfTimeIsLeft(Workload workload) throws Exception {
      if (!timeLeft.isNegative()) {
        long start = System.nanoTime();
        iterations.add(trial.take(Step.TIME, workload).doubleValue());
        timeLeft = timeLeft.minusNanos(System.nanoTime() - start);
      }
    }

    Report report() {
      return new Report(system, answers, nanos, graphBytes);
    }
  }
}
