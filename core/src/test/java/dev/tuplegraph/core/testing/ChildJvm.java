package dev.tuplegraph.core.testing;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Runs a main class of the tests in a JVM of its own, for code that may crash, hang or be killed.
 * The child has its own temporary folder, so the native library that it unpacks goes with the test.
 */
public final class ChildJvm {
  private static final long HANG_SECONDS =
      Boolean.getBoolean("soak") ? 3600 : Long.getLong("hang.seconds", 240);

  private final Path scratch;
  private final Class<?> main;
  private final List<String> options = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private Path javaHome = Path.of(System.getProperty("java.home"));

  /** The child's temporary files and crash reports go into {@code scratch}. */
  public ChildJvm(Path scratch, Class<?> main) {
    this.scratch = scratch;
    this.main = main;
    options("-ea", "-Xmx256m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData");
    options("-Dsoak=" + Boolean.getBoolean("soak"));
  }

  /** Adds JVM options, which override earlier ones. */
  public ChildJvm options(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  public ChildJvm environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  public ChildJvm javaHome(Path home) {
    javaHome = home;
    return this;
  }

  /** Runs the child to its end and returns its output. Fails, showing that, unless it exits 0. */
  public String run(Object... arguments) {
    try (Running child = start(arguments)) {
      return child.finish();
    }
  }

  public Running start(Object... arguments) {
    try {
      Path temp = Files.createTempDirectory(scratch, "jvm");
      List<String> command = new ArrayList<>();
      command.add(javaHome.resolve("bin/java").toString());
      command.add("-Djava.io.tmpdir=" + temp);
      command.add("-XX:ErrorFile=" + temp.resolve("crash.log"));
      command.add("-XX:-CreateCoredumpOnCrash");
      command.add("--enable-native-access=ALL-UNNAMED");
      command.addAll(options);
      command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
      for (Object argument : arguments) {
        command.add(argument.toString());
      }
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      builder.environment().putAll(environment);
      return new Running(builder.start(), temp);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A started child, which is killed if it hangs. Closing kills it and removes its files. */
  public static final class Running implements AutoCloseable {
    private final Process process;
    private final Path temp;
    private final BufferedReader output;

    private Running(Process process, Path temp) {
      this.process = process;
      this.temp = temp;
      output = process.inputReader(StandardCharsets.UTF_8);
      CompletableFuture.delayedExecutor(HANG_SECONDS, TimeUnit.SECONDS).execute(this::kill);
    }

    public long pid() {
      return process.pid();
    }

    /** The next line of standard output or error, or null at the end. It works after a kill. */
    public String readLine() {
      try {
        return output.readLine();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** Sends SIGKILL and waits until the child is gone. */
    public void kill() {
      process.toHandle().destroyForcibly();
      process.onExit().join();
    }

    /** Returns the rest of the output. Fails, showing it, unless the child exits 0. */
    public String finish() {
      StringBuilder text = new StringBuilder();
      for (String line = readLine(); line != null; line = readLine()) {
        text.append(line).append('\n');
      }
      int status = process.onExit().join().exitValue();
      if (status != 0) {
        throw new AssertionError("The child JVM ended with status " + status + ":\n" + text);
      }
      return text.toString();
    }

    @Override
    public void close() {
      kill();
      process.destroy();
      for (File file : temp.toFile().listFiles(File::isFile)) {
        file.delete();
      }
    }
  }
}
