package dev.tuplegraph.cli.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.output.Words;
import dev.tuplegraph.cli.internal.query.Script;
import dev.tuplegraph.cli.internal.query.Statement;
import dev.tuplegraph.graph.CancelledException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;

/** A person at a terminal, with line editing, history and completion. */
final class Keyboard implements Input, AutoCloseable {
  private static final String PROMPT = "tuplegraph> ";
  private static final String PROMPT_IN_TRANSACTION = "tuplegraph*> ";

  private final Terminal terminal;
  private final org.jline.terminal.Terminal device;
  private final LineReader reader;
  private final Queue<Statement> ready = new ArrayDeque<>();
  private final AtomicBoolean cancelled = new AtomicBoolean();

  Keyboard(Terminal terminal, Completion completion) throws IOException {
    this.terminal = terminal;
    // Asking for grapheme clusters leaves stray characters on some terminals.
    device =
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .encoding(UTF_8)
            .graphemeCluster(false)
            .build();
    device.handle(Signal.INT, signal -> cancelled.set(true));
    terminal.measureWith(() -> device.getSize().getColumns());
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(device)
            .parser(new LineParser())
            .completer(
                (unused, line, found) -> found.addAll(completion.at(line.line(), line.cursor())))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P ...> ")
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.INSERT_TAB, true);
    HistoryFile.prepare(System.getenv(), terminal::note)
        .ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
    reader = builder.build();
  }

  @Override
  public Optional<Statement> next(boolean inTransaction) {
    if (cancelled.get()) {
      dropTheRest();
    }
    while (ready.isEmpty()) {
      cancelled.set(false);
      try {
        String lines = reader.readLine(inTransaction ? PROMPT_IN_TRANSACTION : PROMPT);
        ready.addAll(new Script(/* hasCommands= */ true).add(lines));
      } catch (UserInterruptException clearedLine) {
        ready.clear();
      } catch (EndOfFileException left) {
        return Optional.empty();
      }
    }
    return Optional.of(ready.remove());
  }

  @Override
  public boolean isCancelled() {
    return cancelled.get();
  }

  @Override
  public void ran(Duration time) {
    double millis = time.toNanos() / 1e6;
    terminal.note(
        millis < 1000
            ? String.format(Locale.ROOT, "Time: %.1f ms", millis)
            : String.format(Locale.ROOT, "Time: %.2f s", millis / 1000));
  }

  @Override
  public boolean recover(Throwable failure) {
    if (failure instanceof CancelledException) {
      terminal.note("\nCancelled.");
    } else {
      terminal.report("Error: ", failure);
    }
    dropTheRest();
    return true;
  }

  /** What was entered along with a statement may depend on it. */
  private void dropTheRest() {
    if (!ready.isEmpty()) {
      terminal.note("Skipped " + Words.count(ready.size(), "later statement") + ".");
      ready.clear();
    }
  }

  @Override
  public void close() throws IOException {
    device.close();
  }
}
