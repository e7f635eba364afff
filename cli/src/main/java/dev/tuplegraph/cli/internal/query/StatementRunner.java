package dev.tuplegraph.cli.internal.query;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryResult;
import dev.tuplegraph.language.TextQuery;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs statements with the rights of a command, and says where in the script one went wrong. */
public final class StatementRunner {
  private final Access access;
  private final UnaryOperator<TextQuery> settings;
  private final Report report;

  /** What a statement gave. It needs no open store. */
  public record Finished(
      List<String> warnings, QueryResult result, boolean writes, Schema schema) {}

  /** The settings give each statement its parameters and limits. */
  public StatementRunner(Access access, UnaryOperator<TextQuery> settings, Report report) {
    this.access = access;
    this.settings = settings;
    this.report = report;
  }

  /** Refuses the statements unless each is well formed and allowed. Tells whether any writes. */
  public boolean check(Graph graph, List<Statement> statements) {
    boolean writes = false;
    for (Statement statement : statements) {
      writes |= placing(statement, () -> prepare(graph, statement).writes());
    }
    return writes;
  }

  /** Runs a statement and prints what it gives. The rows of one that only reads are not held. */
  public void run(Graph graph, Statement statement) {
    try {
      TextQuery query = prepare(graph, statement);
      if (query.writes()) {
        print(execute(graph, query));
      } else {
        report.warnings(query.warnings());
        Schema schema = graph.schema();
        List<String> columns = query.columns();
        if (columns.isEmpty()) {
          query.execute();
        } else {
          try (Stream<Row> rows = query.stream()) {
            report.rows(columns, rows, schema);
          }
        }
      }
    } catch (QueryException e) {
      throw placed(statement, e);
    }
  }

  /** Runs statements that only read on one state of the store. */
  public void read(TupleGraph db, List<Statement> statements) {
    if (statements.size() == 1) {
      run(db, statements.get(0));
      return;
    }
    db.<@Nullable Void>snapshot(
        graph -> {
          statements.forEach(statement -> run(graph, statement));
          return null;
        });
  }

  /** Runs the statements in one transaction, and prints nothing, since that may be tried again. */
  public List<Finished> commit(TupleGraph db, List<Statement> statements) {
    return statements.size() == 1
        ? executeAll(db, statements)
        : db.transact(transaction -> executeAll(transaction, statements));
  }

  public void print(Finished finished) {
    QueryResult result = finished.result;
    report.warnings(finished.warnings);
    report.rows(result, finished.schema);
    if (finished.writes) {
      report.changes(result);
    }
  }

  private List<Finished> executeAll(Graph graph, List<Statement> statements) {
    return statements.stream()
        .map(statement -> placing(statement, () -> execute(graph, prepare(graph, statement))))
        .toList();
  }

  private static Finished execute(Graph graph, TextQuery query) {
    return new Finished(query.warnings(), query.execute(), query.writes(), graph.schema());
  }

  private TextQuery prepare(Graph graph, Statement statement) {
    TextQuery query = settings.apply(TextQuery.of(graph, statement.text()));
    if (access == Access.READ && query.writes()) {
      throw new QueryException(
          QueryException.Fault.READ_ONLY,
          "This statement writes, but the store is open only for reading. Run the command with"
              + " --write",
          1,
          1);
    }
    return access == Access.GROW ? query.growing() : query;
  }

  private static <T> T placing(Statement statement, Supplier<T> work) {
    try {
      return work.get();
    } catch (QueryException e) {
      throw placed(statement, e);
    }
  }

  private static TupleGraphException placed(Statement statement, QueryException error) {
    return new InvalidInputException(statement.explain(error, error.reason()), error);
  }
}
