package dev.tuplegraph.bench;

import dev.tuplegraph.core.internal.files.Folders;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A trial in a JVM of its own, so that no system shapes another's compiled code. The child reads a
 * step from each line of its input, and ends when that input does.
 */
final class TrialProcess implements Trial, AutoCloseable {
  /** Tells a reply from what the peers log. */
  private static final String REPLY = "trial replies: ";

  private final String system;
  private final Path scratch;
  private final Process child;
  private final Writer requests;
  private final BufferedReader output;

  TrialProcess(String system, Setup setup, Pace pace, Jvm jvm) throws IOException {
    this.system = system;
    scratch = Files.createTempDirectory("tuplegraph-bench").toAbsolutePath();
    List<String> command = new ArrayList<>(jvm.command(scratch));
    command.add(TrialProcess.class.getName());
    command.addAll(List.of(system, scratch.toString(), pace.name()));
    command.addAll(List.of("" + setup.people(), setup.keys().name(), "" + setup.memoryMib()));
    // ArcadeDB writes a log into its working folder.
    child =
        new ProcessBuilder(command).directory(scratch.toFile()).redirectErrorStream(true).start();
    requests = child.outputWriter(StandardCharsets.UTF_8);
    output = child.inputReader(StandardCharsets.UTF_8);
  }

  /** Call this once, before any step. Only the child may be able to load the system's classes. */
  Set<Workload> awaitWorkloads() throws IOException {
    return Stream.of(awaitReply("its start").split(" "))
        .filter(name -> !name.isEmpty())
        .map(Workload::valueOf)
        .collect(Collectors.toSet());
  }

  @Override
  public Number take(Step step, Workload workload) throws IOException {
    requests.append(step.name() + " " + workload.name() + "\n").flush();
    return new BigDecimal(awaitReply(workload.label()));
  }

  private String awaitReply(String task) throws IOException {
    StringBuilder logged = new StringBuilder();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.startsWith(REPLY)) {
        return line.substring(REPLY.length());
      }
      logged.append(line).append('\n');
    }
    throw new IOException(system + " failed in " + task + ":\n" + logged);
  }

  @Override
  public void close() throws IOException {
    child.destroyForcibly().onExit().join();
    Folders.delete(scratch);
  }

  /** Takes the system, a scratch folder, the pace and the parts of the {@link Setup}. */
  public static void main(String[] args) {
    try {
      Setup setup =
          new Setup(Integer.parseInt(args[3]), Keys.valueOf(args[4]), Integer.parseInt(args[5]));
      Subject subject = Systems.find(args[0], setup).orElseThrow();
      reply(subject.workloads().stream().map(Workload::name).collect(Collectors.joining(" ")));
      Path folder = Files.createDirectories(Path.of(args[1], "store"));
      BufferedReader in =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      Trial trial = null;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (trial == null) {
          // Made within a step, so never while another system is timed.
          Dataset data = new Dataset(setup.people(), setup.keys());
          trial = new LocalTrial(subject, data, folder, Pace.valueOf(args[2]));
        }
        String[] words = line.split(" ", 2);
        reply(trial.take(Step.valueOf(words[0]), Workload.valueOf(words[1])).toString());
      }
    } catch (Throwable failure) {
      System.getLogger("bench").log(System.Logger.Level.ERROR, "The trial failed", failure);
      System.exit(1);
    }
    // Some peers leave threads running.
    System.exit(0);
  }

  private static void reply(String text) {
    System.out.println("\n" + REPLY + text);
  }
}
