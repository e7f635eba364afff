package dev.tuplegraph.bench;

import static java.util.Objects.requireNonNull;

import dev.tuplegraph.bench.SnbTrial.Step;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "snb",
    mixinStandardHelpOptions = true,
    description = "Checks and times the read questions over the Social Network Benchmark's data.")
final class SnbCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FOLDER",
      description = "Holds schema.json, load.jsonl, the CSV files and questions.jsonl.")
  private Path folder = Path.of("");

  @Option(
      names = "--systems",
      split = ",",
      paramLabel = "SYSTEM",
      defaultValue = "tuplegraph,neo4j,kuzu")
  private List<String> systems = new ArrayList<>();

  @Option(names = "--only", split = ",", paramLabel = "ID", description = "Such as snb-07.")
  private List<String> only = new ArrayList<>();

  @Option(names = "--check", description = "Only compare the rows.")
  private boolean untimed;

  private final Map<String, ChildJvm> children = new LinkedHashMap<>();

  /** A question, by its place in the file, and the systems that gave its rows. */
  private record Heat(int number, String id, List<String> field) {}

  @Override
  public Integer call() throws Exception {
    List<SnbQuestion> questions = SnbQuestion.readAll(folder);
    List<String> ids = questions.stream().map(SnbQuestion::id).toList();
    if (!ids.containsAll(only)) {
      throw new IllegalArgumentException("--only takes some of " + ids);
    }
    try {
      for (String system : systems) {
        start(system);
      }
      List<Heat> heats = new ArrayList<>();
      for (String id : only.isEmpty() ? ids : only) {
        heats.add(check(ids.indexOf(id), id));
      }
      for (String system : children.keySet()) {
        long right = heats.stream().filter(heat -> heat.field.contains(system)).count();
        System.out.println(
            system + " gives the rows of " + right + " of " + heats.size() + " questions.");
      }
      if (children.containsKey(Systems.OURS)
          && !heats.stream().allMatch(heat -> heat.field.contains(Systems.OURS))) {
        return 1;
      }
      if (!untimed) {
        System.out.print("\n" + time(heats).text());
      }
      return 0;
    } finally {
      for (ChildJvm child : children.values()) {
        child.close();
      }
    }
  }

  private void start(String system) throws IOException {
    if (SnbSystem.find(system).isEmpty()) {
      System.err.println("Leaving out " + system + ": build with -Ppeers to include it");
    } else if (!children.containsKey(system)) {
      System.err.println("Loading " + system);
      List<String> arguments = List.of(folder.toAbsolutePath().toString());
      ChildJvm child = new ChildJvm(system, Jvm.current(), SnbTrial.class, arguments);
      children.put(system, child);
      child.awaitReply("its load");
    }
  }

  private Heat check(int number, String id) throws IOException {
    Heat heat = new Heat(number, id, new ArrayList<>());
    for (String system : children.keySet()) {
      String verdict = ask(system, Step.CHECK, heat);
      if (verdict.equals(SnbTrial.RIGHT)) {
        heat.field.add(system);
      } else {
        System.out.println(system + " fails " + id + ": " + verdict);
      }
    }
    return heat;
  }

  private SnbTable time(List<Heat> heats) throws IOException {
    for (String system : children.keySet()) {
      System.err.println("Warming " + system);
      ask(system, Step.WARM_ALL, heats.get(0));
    }
    SnbTable table = new SnbTable(List.copyOf(children.keySet()));
    for (Heat heat : heats) {
      System.err.println("Timing " + heat.id);
      time(heat, table);
    }
    return table;
  }

  /** The systems take turns, so that a machine whose speed drifts slows them alike. */
  private void time(Heat heat, SnbTable table) throws IOException {
    for (String system : heat.field) {
      ask(system, Step.WARM, heat);
    }
    int rounds = Pace.SNB_EACH.rounds;
    double[][] nanos = new double[heat.field.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < nanos.length; i++) {
        nanos[i][round] = Double.parseDouble(ask(heat.field.get(i), Step.TIME, heat));
      }
    }
    for (int i = 0; i < nanos.length; i++) {
      String system = heat.field.get(i);
      // A warm system may answer from other structures than a cold one.
      if (!ask(system, Step.CHECK, heat).equals(SnbTrial.RIGHT)) {
        throw new IllegalStateException(system + " no longer gives the rows of " + heat.id);
      }
      Arrays.sort(nanos[i]);
      table.add(heat.id, system, nanos[i][rounds / 2]);
    }
  }

  private String ask(String system, Step step, Heat heat) throws IOException {
    return requireNonNull(children.get(system)).ask(step.name() + " " + heat.number, heat.id);
  }
}
