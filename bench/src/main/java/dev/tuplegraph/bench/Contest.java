package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Trial.Step;
import java.util.ArrayList;
import java.util.Arrays;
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
    for (List<Workload> stage : Workload.stages(wanted)) {
      // The answers come first, since timed writes leave each system with different data.
      for (Workload workload : stage) {
        answer(workload);
      }
      for (Workload workload : stage) {
        if (workload != Workload.BULK_LOAD && pace.rounds > 0) {
          onStart.accept(workload);
          time(workload);
        }
      }
    }
    return entrants.stream().map(Entrant::report).toList();
  }

  private void answer(Workload workload) throws Exception {
    for (Entrant entrant : able(workload)) {
      if (workload == Workload.NARY) {
        entrant.trial.take(Step.LOAD_SALES, workload);
      }
      entrant.answers.put(workload, entrant.trial.take(Step.ANSWER, workload).longValue());
    }
  }

  private void time(Workload workload) throws Exception {
    List<Entrant> field = able(workload);
    for (Entrant entrant : field) {
      entrant.trial.take(Step.WARM, workload);
    }
    double[][] nanos = new double[field.size()][pace.rounds];
    for (int round = 0; round < pace.rounds; round++) {
      for (int i = 0; i < field.size(); i++) {
        nanos[i][round] = field.get(i).trial.take(Step.TIME, workload).doubleValue();
      }
    }
    for (int i = 0; i < field.size(); i++) {
      Arrays.sort(nanos[i]);
      field.get(i).nanos.put(workload, nanos[i][pace.rounds / 2]);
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

    Report report() {
      return new Report(system, answers, nanos, graphBytes);
    }
  }
}
