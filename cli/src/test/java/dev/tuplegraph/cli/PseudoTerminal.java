package dev.tuplegraph.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The command in a JVM of its own, on a pseudo-terminal that util-linux's {@code script} opens. */
final class PseudoTerminal implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Pattern CONTROL = Pattern.compile("\u001b(\\[[0-9;?]*[a-zA-Z]|[=>])|\r");

  private final Process script;
  private final StringBuilder output = new StringBuilder();
  private boolean ended;

  /** How much of the screen's text earlier waits have passed over. */
  private int seen;

  PseudoTerminal(Path home, int columns, Object... args) throws IOException {
    assumeTrue("true".equals(System.getenv("CI")) || isAvailable(), "needs util-linux's script");
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "--enable-native-access=ALL-UNNAMED",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    String command =
        Stream.concat(java, Stream.of(args))
            .map(word -> "'" + word.toString().replace("'", "'\\''") + "'")
            .collect(joining(" "));
    // A build that runs in the background would pass on that Ctrl-C is ignored.
    String line = "stty rows 40 cols " + columns + "; exec env --default-signal=INT " + command;
    ProcessBuilder builder = new ProcessBuilder("script", "-qefc", line, "/dev/null");
    Map<String, String> environment = builder.environment();
    environment.keySet().removeAll(List.of("COLUMNS", "TUPLEGRAPH_HISTORY", "JAVA_TOOL_OPTIONS"));
    environment.putAll(Map.of("HOME", home.toString(), "TERM", "xterm", "SHELL", "/bin/sh"));
    script = builder.redirectErrorStream(true).start();
    Thread reader = new Thread(this::collect);
    reader.setDaemon(true);
    reader.start();
  }

  private static boolean isAvailable() {
    try {
      String probe = "env --default-signal=INT true";
      return new ProcessBuilder("script", "-qefc", probe, "/dev/null")
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException absent) {
      return false;
    }
  }

  private void collect() {
    char[] buffer = new char[1 << 13];
    try (Reader in = script.inputReader(UTF_8)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        append(new String(buffer, 0, count), false);
      }
      append("", true);
    } catch (IOException e) {
      append(e.toString(), true);
    }
  }

  private synchronized void append(String text, boolean last) {
    output.append(text);
    ended = last;
    notifyAll();
  }

  void type(String keys) throws IOException {
    script.getOutputStream().write(keys.getBytes(UTF_8));
    script.getOutputStream().flush();
  }

  /**
   * Waits for the text to appear, and returns what was shown since the last wait, up to its end.
   */
  synchronized String await(String text) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      String fresh = CONTROL.matcher(output).replaceAll("").substring(seen);
      int found = fresh.indexOf(text);
      if (found >= 0) {
        seen += found + text.length();
        return fresh.substring(0, found + text.length());
      }
      long left = deadline - System.nanoTime();
      if (ended || left <= 0) {
        return fail("'" + text + "' did not appear in:\n" + fresh);
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  /** Everything that was written to the terminal, with its control sequences. */
  synchronized String raw() {
    return output.toString();
  }

  int awaitExit() throws InterruptedException {
    assertThat(script.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(raw()).isTrue();
    return script.exitValue();
  }

  @Override
  public void close() {
    script.descendants().forEach(ProcessHandle::destroyForcibly);
    script.destroyForcibly().onExit().join();
  }
}
