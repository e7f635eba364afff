package dev.tuplegraph.cli.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tuplegraph.cli.internal.query.Script;
import dev.tuplegraph.cli.internal.query.Statement;
import dev.tuplegraph.core.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;

/** A script, whose statements each run as soon as their line has arrived. */
final class PipedInput implements Input {
  private final Reader in;
  private final Script script = new Script(/* hasCommands= */ true);
  private final Queue<Statement> ready = new ArrayDeque<>();
  private boolean ended;

  PipedInput(InputStream in) {
    this.in = new BufferedReader(new InputStreamReader(in, UTF_8.newDecoder()));
  }

  @Override
  public Optional<Statement> next(boolean inTransaction) {
    while (ready.isEmpty() && !ended) {
      ready.addAll(script.add(readLine()));
    }
    return ready.isEmpty() ? script.finish() : Optional.of(ready.remove());
  }

  /** Keeps a carriage return, which may be inside a string. */
  private String readLine() {
    StringBuilder line = new StringBuilder();
    try {
      int c = in.read();
      for (; c >= 0 && c != '\n'; c = in.read()) {
        line.append((char) c);
      }
      ended = c < 0;
      return line.toString();
    } catch (CharacterCodingException e) {
      throw new InvalidInputException("Standard input is not UTF-8", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
