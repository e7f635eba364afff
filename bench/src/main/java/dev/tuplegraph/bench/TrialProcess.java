package dev.tuplegraph.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** Runs a {@link Trial} in a JVM of its own, so that no system shapes another's compiled code. */
final class TrialProcess {
  private static final String REPORT = "report.json";

  private TrialProcess() {}

  static Report run(String system, Set<Workload> workloads, int people, Duration iteration)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("tuplegraph-bench");
    try {
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(List.of("-Xms4g", "-Xmx4g", "-XX:+UseParallelGC"));
      command.add("-Djava.io.tmpdir=" + scratch);
      for (String opened : List.of("java.nio", "java.lang", "sun.nio.ch", "jdk.internal.ref")) {
        command.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
      }
      command.addAll(List.of("-cp", System.getProperty("java.class.path")));
      command.add(TrialProcess.class.getName());
      command.addAll(List.of(system, scratch.toString(), "" + people, iteration.toString()));
      workloads.forEach(workload -> command.add(workload.name()));
      Path log = scratch.resolve("output.log");
      ProcessBuilder child = new ProcessBuilder(command).redirectErrorStream(true);
      if (child.redirectOutput(log.toFile()).start().waitFor() != 0) {
        throw new IOException(system + " failed:\n" + Files.readString(log));
      }
      return JsonMapper.shared().readValue(scratch.resolve(REPORT), Report.class);
    } finally {
      Folders.delete(scratch);
    }
  }

  /** Takes the system, a scratch folder, the population, the iteration time and the workloads. */
  public static void main(String[] args) {
    try {
      Path scratch = Path.of(args[1]);
      Trial trial =
          new Trial(
              Systems.find(args[0]).orElseThrow(),
              Stream.of(args).skip(4).map(Workload::valueOf).collect(Collectors.toSet()),
              new Dataset(Integer.parseInt(args[2])),
              Files.createDirectories(scratch.resolve("store")));
      Report report = trial.run(args[0], Duration.parse(args[3]));
      JsonMapper.shared().writeValue(scratch.resolve(REPORT), report);
    } catch (Throwable failure) {
      System.getLogger("bench").log(System.Logger.Level.ERROR, "The trial failed", failure);
      System.exit(1);
    }
    // Some peers leave threads running.
    System.exit(0);
  }
}
