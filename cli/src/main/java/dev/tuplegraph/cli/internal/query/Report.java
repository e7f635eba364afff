package dev.tuplegraph.cli.internal.query;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.output.Words;
import dev.tuplegraph.cli.internal.view.ValueText;
import dev.tuplegraph.cli.internal.view.ValueView;
import dev.tuplegraph.graph.CancelledException;
import dev.tuplegraph.language.QueryResult;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Prints rows on standard output, and warnings and changes on standard error. */
public final class Report {
  private final Terminal terminal;
  private final boolean csv;
  private final BooleanSupplier cancelled;

  /** The signal stops the printing of rows, which can take far longer than finding them. */
  public Report(Terminal terminal, boolean csv, BooleanSupplier cancelled) {
    this.cancelled = cancelled;
    this.terminal = terminal;
    this.csv = csv;
  }

  void warnings(List<String> warnings) {
    warnings.forEach(warning -> terminal.note("Warning: " + warning));
  }

  /** Prints the rows as they come, and closes the stream. */
  void rows(List<String> columns, Stream<Row> found, Schema schema) {
    Stream<Row> rows = found.map(this::unlessCancelled);
    if (csv) {
      terminal.printCsv(columns, rows.map(new ValueView(schema)::show));
    } else if (terminal.showsTables()) {
      terminal.printTable("null", rows.map(ValueText::cells));
    } else {
      terminal.printAll(rows.map(new ValueView(schema)::show));
    }
  }

  /** Prints the rows of a statement that has run in full, and so can no longer be cancelled. */
  void rows(QueryResult result, Schema schema) {
    try {
      if (!result.columns().isEmpty()) {
        rows(result.columns(), result.rows().stream(), schema);
      }
    } catch (CancelledException e) {
      terminal.note("The statement has run. The rest of its rows are not shown.");
    }
  }

  private Row unlessCancelled(Row row) {
    if (cancelled.getAsBoolean()) {
      throw new CancelledException("The statement was cancelled");
    }
    return row;
  }

  void changes(QueryResult result) {
    result.schemaChanges().forEach(change -> terminal.note(sentence(change)));
    List<String> counts = new ArrayList<>();
    result.changes().forEach((change, count) -> counts.add(words(change, count)));
    if (!counts.isEmpty()) {
      terminal.note(sentence(String.join(", ", counts)));
    } else if (result.schemaChanges().isEmpty()) {
      terminal.note("Nothing changed.");
    }
  }

  private static String words(QueryResult.Counter change, long count) {
    return switch (change) {
      case NODES_CREATED -> "created " + Words.count(count, "node");
      case NODES_DELETED -> "deleted " + Words.count(count, "node");
      case RELATIONSHIPS_CREATED -> "created " + Words.count(count, "relationship");
      case RELATIONSHIPS_DELETED -> "deleted " + Words.count(count, "relationship");
      case PROPERTIES_SET -> "set " + Words.count(count, "property");
    };
  }

  private static String sentence(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
  }
}
