package dev.tuplegraph.cli.internal.shell;

import dev.tuplegraph.cli.internal.output.ClosedPipeException;
import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.query.Access;
import dev.tuplegraph.cli.internal.query.Report;
import dev.tuplegraph.cli.internal.query.Statement;
import dev.tuplegraph.cli.internal.query.StatementRunner;
import dev.tuplegraph.cli.internal.view.ValueText;
import dev.tuplegraph.core.ConflictException;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.Transaction;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.language.TextQuery;
import dev.tuplegraph.schema.Row;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements and dot commands until the input ends. A transaction lasts only as long as its
 * callback, so while one is open the input is read from inside that callback.
 */
public final class Shell {
  private final Terminal terminal;
  private final Supplier<TupleGraph> store;
  private final Access access;
  private final ShellParameters parameters = new ShellParameters();
  private @Nullable Transaction transaction;
  private boolean leaving;

  /** Leaves a transaction's callback without committing. */
  private static final class Rollback extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  Shell(Terminal terminal, Supplier<TupleGraph> store, Access access) {
    this.terminal = terminal;
    this.store = store;
    this.access = access;
  }

  /** Serves a person if there is one, and otherwise runs standard input up to its first error. */
  public static void run(Terminal terminal, String location, Access access) throws IOException {
    try (FreshStore store = new FreshStore(location, access)) {
      Shell shell = new Shell(terminal, store::current, access);
      if (!terminal.isInteractive()) {
        shell.serve(new PipedInput(terminal.in()));
        return;
      }
      Completion completion = new Completion(shell::graph, shell.parameters.values().keySet());
      try (Keyboard keyboard = new Keyboard(terminal, completion)) {
        String rights = access == Access.READ ? "reading" : "writing";
        terminal.note(location + " is open for " + rights + ". Type .help for help.");
        shell.serve(keyboard);
      }
    }
  }

  /** Returns once the shell is to be left, or the open transaction is to be committed. */
  void serve(Input input) {
    boolean commit = false;
    while (!leaving && !commit) {
      Optional<Statement> next = input.next(transaction != null);
      leaving = next.isEmpty();
      try {
        commit = next.isPresent() && obey(next.get(), input);
      } catch (Rollback | ClosedPipeException e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        boolean endsTransaction = transaction != null && e instanceof ConflictException;
        if (endsTransaction || !input.recover(e)) {
          throw e;
        }
      }
      terminal.flush();
    }
  }

  /** Returns true for a commit. */
  private boolean obey(Statement statement, Input input) {
    Optional<DotCommand.Call> call = DotCommand.parse(statement.text());
    if (call.isEmpty()) {
      Graph graph = graph();
      Report report = new Report(terminal, /* csv= */ false, input::isCancelled);
      long start = System.nanoTime();
      new StatementRunner(access, query -> settings(query, input), report).run(graph, statement);
      input.ran(Duration.ofNanos(System.nanoTime() - start));
      return false;
    }
    String argument = call.get().argument();
    switch (call.get().command()) {
      case TABLES -> print(SchemaRows.overview(graph().schema()));
      case SCHEMA -> describe(argument);
      case PARAM -> parameter(argument, input);
      case BEGIN -> transact(input);
      case COMMIT -> requireTransaction();
      case ROLLBACK -> {
        requireTransaction();
        throw new Rollback();
      }
      case HELP -> terminal.note(DotCommand.help());
      case QUIT -> leaving = true;
    }
    return call.get().command() == DotCommand.COMMIT;
  }

  private TextQuery settings(TextQuery query, Input input) {
    return query.with(parameters.values()).cancelWhen(input::isCancelled);
  }

  private Graph graph() {
    return transaction != null ? transaction : store.get();
  }

  private void describe(String name) {
    Graph graph = graph();
    Stream<String> types =
        name.isEmpty()
            ? new Names(graph).tablesAndRelations()
            : Stream.of(name.replaceFirst("(?s)^`(.*)`$", "$1").replace("``", "`"));
    print(types.flatMap(type -> SchemaRows.parts(graph.schema(), type)));
  }

  private void parameter(String assignment, Input input) {
    if (assignment.isEmpty()) {
      Stream<Row> rows =
          parameters.values().entrySet().stream()
              .map(
                  each ->
                      Row.of("name", each.getKey(), "value", ValueText.literal(each.getValue())));
      print(rows);
    } else {
      parameters.assign(assignment, text -> settings(TextQuery.of(graph(), text), input));
    }
  }

  private void print(Stream<Row> rows) {
    terminal.printAll(rows.map(Row::toMap));
  }

  private void requireTransaction() {
    if (transaction == null) {
      throw new InvalidInputException("No transaction is open. Begin one with .begin");
    }
  }

  private void transact(Input input) {
    if (transaction != null) {
      throw new InvalidInputException("A transaction is open. End it with .commit or .rollback");
    }
    TupleGraph db = store.get();
    AtomicBoolean tried = new AtomicBoolean();
    Function<Transaction, Boolean> work =
        begun -> {
          // The person saw the first try's results and may have acted on them, so it is the only
          // one.
          if (tried.getAndSet(true)) {
            throw new TupleGraphException(
                "The transaction conflicted with another commit, and nothing of it was stored."
                    + " Begin it again");
          }
          return serveWithin(begun, input);
        };
    try {
      if (access == Access.READ) {
        db.snapshot(work);
      } else {
        db.transact(work);
      }
      terminal.note("Committed.");
    } catch (Rollback e) {
      terminal.note(leaving ? "Rolled back the open transaction." : "Rolled back.");
    }
  }

  private boolean serveWithin(Transaction begun, Input input) {
    transaction = begun;
    try {
      serve(input);
    } catch (Rollback | ConflictException e) {
      throw e;
    } catch (RuntimeException e) {
      terminal.note("Rolled back the open transaction.");
      throw e;
    } finally {
      transaction = null;
    }
    if (leaving) {
      throw new Rollback();
    }
    return true;
  }
}
