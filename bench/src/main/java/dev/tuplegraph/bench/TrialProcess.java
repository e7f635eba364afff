package dev.tuplegraph.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A trial in a JVM of its own. The child reads a step from each line of its input. */
final class TrialProcess implements Trial, AutoCloseable {
  private final ChildJvm child;

  TrialProcess(String system, Setup setup, Pace pace, Jvm jvm) throws IOException {
    List<String> arguments =
        List.of(pace.name(), "" + setup.people(), setup.keys().name(), "" + setup.memoryMib());
    child = new ChildJvm(system, jvm, TrialProcess.class, arguments);
  }

  /** Call this once, before any step. Only the child may be able to load the system's classes. */
  Set<Workload> awaitWorkloads() throws IOException {
    return Stream.of(child.awaitReply("its start").split(" "))
        .filter(name -> !name.isEmpty())
        .map(Workload::valueOf)
        .collect(Collectors.toSet());
  }

  @Override
  public Number take(Step step, Workload workload) throws IOException {
    return new BigDecimal(child.ask(step.name() + " " + workload.name(), workload.label()));
  }

  @Override
  public void close() throws IOException {
    child.close();
  }

  /** Takes the system, a scratch folder, the pace and the parts of the {@link Setup}. */
  public static void main(String[] args) {
    ChildJvm.exitAfter(requests -> serve(args, requests));
  }

  private static void serve(String[] args, BufferedReader requests) throws Exception {
    Setup setup =
        new Setup(Integer.parseInt(args[3]), Keys.valueOf(args[4]), Integer.parseInt(args[5]));
    Subject subject = Systems.find(args[0], setup).orElseThrow();
    ChildJvm.reply(
        subject.workloads().stream().map(Workload::name).collect(Collectors.joining(" ")));
    Path folder = Files.createDirectories(Path.of(args[1], "store"));
    Trial trial = null;
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      if (trial == null) {
        // Made within a step, so never while another system is timed.
        Dataset data = new Dataset(setup.people(), setup.keys());
        trial = new LocalTrial(subject, data, folder, Pace.valueOf(args[2]));
      }
      String[] words = line.split(" ", 2);
      ChildJvm.reply(trial.take(Step.valueOf(words[0]), Workload.valueOf(words[1])).toString());
    }
  }
}
