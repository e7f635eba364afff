package dev.tuplegraph.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.json.JsonMapper;

@Command(
    name = "compare",
    mixinStandardHelpOptions = true,
    description = "Runs tuplegraph and its peers, checks that they agree, and prints the ratios.")
final class CompareCommand implements Callable<Integer> {
  private static final String NEEDS_JAVA_25 =
      ", with " + ArcadeJvm.HOME_VARIABLE + " naming a Java 25 JDK for both the build and the run";

  @Option(names = "--quick", description = "Time briefly, to end within ten minutes.")
  private boolean quick;

  @Option(names = "--only", split = ",", paramLabel = "WORKLOAD")
  private Set<Workload> only = EnumSet.noneOf(Workload.class);

  @Option(
      names = "--everyday",
      description = "Run the everyday-* workloads, and others only if --only names them.")
  private boolean everyday;

  @Option(names = "--systems", split = ",", paramLabel = "SYSTEM")
  private List<String> systems = new ArrayList<>();

  @Option(names = "--people", description = "The size of the data; edges are ten times as many.")
  private int people = 100_000;

  @Option(
      names = "--keys",
      paramLabel = "TYPE",
      description = "integer (the default), uuid or string.")
  private Keys keys = Keys.INTEGER;

  @Option(
      names = "--memory",
      paramLabel = "MIB",
      description = "What each system may use for its caches; 256 by default.")
  private int memoryMib = Setup.DEFAULT_MEMORY_MIB;

  @Option(
      names = "--release",
      paramLabel = "JAR",
      description = "Also run the tuplegraph.jar of an earlier release.")
  private @Nullable Path release;

  @Option(names = "--out", paramLabel = "FILE", description = "Write the times as JSON.")
  private @Nullable Path out;

  @Option(names = "--chart", paramLabel = "FILE", description = "Draw the ratios as SVG.")
  private @Nullable Path chart;

  @Override
  public Integer call() throws Exception {
    Comparison comparison = new Comparison(runContest());
    if (!comparison.disagreements().isEmpty()) {
      comparison.disagreements().forEach(System.err::println);
      return 1;
    }
    System.out.println(comparison.table(10 * people));
    System.out.println(
        """
        The answers agree. In brackets: a system's time over tuplegraph's.
        H2 does not sync each commit, and Neo4j and Kuzu always do, so each is left out of the rows
        that write at the other durability.""");
    if (out != null) {
      JsonMapper.shared()
          .writerWithDefaultPrettyPrinter()
          .writeValue(out, comparison.figures(setup()));
    }
    if (chart != null) {
      Files.writeString(chart, Chart.svg(comparison.leads()));
    }
    return 0;
  }

  private List<Report> runContest() throws Exception {
    Set<Workload> workloads = workloads();
    Pace pace = quick ? Pace.QUICK : Pace.FULL;
    Contest contest = new Contest(workloads, pace);
    List<TrialProcess> children = new ArrayList<>();
    long start = System.nanoTime();
    try {
      for (String system : entrants()) {
        Optional<Jvm> jvm = jvm(system);
        if (jvm.isEmpty()) {
          leaveOut(
              system,
              "build with -Ppeers to include it"
                  + (system.equals(Systems.ARCADEDB) ? NEEDS_JAVA_25 : ""));
          continue;
        }
        TrialProcess child = new TrialProcess(system, setup(), pace, jvm.get());
        children.add(child);
        Set<Workload> able = child.awaitWorkloads();
        if (able.isEmpty()) {
          leaveOut(system, "it takes no " + keys.label() + " keys");
        } else if (!Collections.disjoint(able, workloads)) {
          contest.enter(system, able, child);
        }
      }
      return contest.run(
          workload ->
              System.err.printf(
                  "%4d s  %s%n",
                  Duration.ofNanos(System.nanoTime() - start).toSeconds(), workload.label()));
    } finally {
      for (TrialProcess child : children) {
        child.close();
      }
    }
  }

  /** Returns nothing if the system is not in this build. */
  private Optional<Jvm> jvm(String system) {
    return switch (system) {
      case Systems.RELEASE -> Optional.of(Jvm.current(releaseJar().toString()));
      case Systems.ARCADEDB -> ArcadeJvm.find();
      default -> Systems.find(system, setup()).map(subject -> Jvm.current());
    };
  }

  private static void leaveOut(String system, String reason) {
    System.err.println("Leaving out " + system + ": " + reason);
  }

  private Set<Workload> workloads() {
    Set<Workload> named = everyday ? Workload.everyday() : EnumSet.noneOf(Workload.class);
    named.addAll(only);
    return named.isEmpty() ? Workload.standard() : named;
  }

  private Setup setup() {
    return new Setup(people, keys, memoryMib);
  }

  private Set<String> entrants() {
    Set<String> all = new LinkedHashSet<>(systems.isEmpty() ? Systems.all() : systems);
    if (release != null) {
      all.add(Systems.RELEASE);
    }
    return all;
  }

  /** Without the jar, the trial would time this build twice and show no difference. */
  private Path releaseJar() {
    if (release == null || !Files.isRegularFile(release)) {
      throw new IllegalArgumentException(
          "--release must name the tuplegraph.jar of an earlier release");
    }
    return release;
  }
}
