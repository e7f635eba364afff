package dev.tuplegraph.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.cli.internal.command.Runner;
import dev.tuplegraph.cli.internal.output.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One run of the command inside this process. */
public record Run(int exit, String out, String err) {
  /** Runs with output piped. Each argument is passed as its {@code toString()}. */
  public static Run of(Object... args) {
    return run(new byte[0], false, args);
  }

  public static Run onTerminal(Object... args) {
    return run(new byte[0], true, args);
  }

  public static Run withInput(byte[] input, Object... args) {
    return run(input, false, args);
  }

  private static Run run(byte[] input, boolean watched, Object[] args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(input), out, err, watched, watched);
    int exit = Runner.run(terminal, Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Asserts success. */
  public Run ok() {
    assertThat(exit).as(err).isZero();
    return this;
  }

  /** Asserts success and returns the lines of standard output. */
  public List<String> lines() {
    return ok().out.lines().toList();
  }

  /** Asserts success and returns the one number printed. */
  public long number() {
    return Long.parseLong(ok().out.strip());
  }

  /** Asserts success and returns the JSON Lines printed. */
  public List<JsonNode> json() {
    return lines().stream().map(JsonMapper.shared()::readTree).toList();
  }

  /** Asserts exit code 1 with a plain message that holds all these words. */
  public void refused(String... words) {
    assertThat(exit).as(out + err).isEqualTo(1);
    assertThat(err).contains(words).doesNotContain("Exception");
  }

  /** Asserts exit code 2 with a message that holds all these words. */
  public void misused(String... words) {
    assertThat(exit).as(out + err).isEqualTo(2);
    assertThat(err).contains(words);
  }
}
