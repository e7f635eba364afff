package dev.tuplegraph.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tuplegraph.core.internal.files.Folders;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A JVM for one system, so that no system shapes another's compiled code. It answers each line of
 * its input with one reply, and ends when that input does.
 */
final class ChildJvm implements AutoCloseable {
  /** Tells a reply from what the peers log. */
  private static final String REPLY = "trial replies: ";

  private final String system;
  private final Path scratch;
  private final Process child;
  private final Writer requests;
  private final BufferedReader output;

  /** What the child's main method does. */
  interface Work {
    void serve(BufferedReader requests) throws Exception;
  }

  /** The main class is given the system, a scratch folder and then the arguments. */
  ChildJvm(String system, Jvm jvm, Class<?> main, List<String> arguments) throws IOException {
    this.system = system;
    scratch = Files.createTempDirectory("tuplegraph-bench").toAbsolutePath();
    List<String> command = new ArrayList<>(jvm.command(scratch));
    command.addAll(List.of(main.getName(), system, scratch.toString()));
    command.addAll(arguments);
    // ArcadeDB writes a log into its working folder.
    child =
        new ProcessBuilder(command).directory(scratch.toFile()).redirectErrorStream(true).start();
    requests = child.outputWriter(UTF_8);
    output = child.inputReader(UTF_8);
  }

  /** The task names the request in an error. */
  String ask(String request, String task) throws IOException {
    requests.append(request + "\n").flush();
    return awaitReply(task);
  }

  String awaitReply(String task) throws IOException {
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

  /** In the child, does the work and ends the JVM, since some peers leave threads running. */
  static void exitAfter(Work work) {
    try {
      work.serve(new BufferedReader(new InputStreamReader(System.in, UTF_8)));
    } catch (Throwable failure) {
      System.getLogger("bench").log(System.Logger.Level.ERROR, "The trial failed", failure);
      System.exit(1);
    }
    System.exit(0);
  }

  /** In the child, sends a reply, of which the first line counts. */
  static void reply(String text) {
    System.out.println("\n" + REPLY + text);
  }
}
