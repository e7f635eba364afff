package dev.tuplegraph.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.query.JsonParameters;
import dev.tuplegraph.cli.internal.query.Report;
import dev.tuplegraph.cli.internal.query.Script;
import dev.tuplegraph.cli.internal.query.Statement;
import dev.tuplegraph.cli.internal.query.StatementRunner;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs statements of the query language. */
@Command(
    name = "query",
    description = {
      "Run a statement in openCypher's syntax.",
      "Several, separated by ';', run in order in one transaction."
    },
    customSynopsis = "tuplegraph query DB TEXT [OPTIONS]",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  tuplegraph query people \"CREATE (:Person {name: 'Ada'})\" --grow",
      "  tuplegraph query air 'MATCH (:airport {code: $code})-[:route]->(a) RETURN a.city' \\",
      "      --params '{\"code\":\"WLG\"}'"
    })
final class QueryCommand implements Action {
  @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
  String location = "";

  @Parameters(index = "1", paramLabel = "TEXT", description = "The text, or - for standard input.")
  String text = "";

  @Option(
      names = "--params",
      paramLabel = "JSON",
      description = "An object with the value of each $parameter.")
  String parameters = "{}";

  @Mixin Writing writing = new Writing();

  @Option(
      names = "--csv",
      description = "Print CSV, with a ' before text that looks like a formula.")
  boolean csv;

  @Option(
      names = "--timeout",
      paramLabel = "MILLIS",
      converter = Amount.class,
      description = "Give up a statement after this time, with exit code 1.")
  @Nullable Long timeout;

  @Override
  public void run(Terminal terminal) throws IOException {
    Map<String, @Nullable Object> values = JsonParameters.all(parameters);
    List<Statement> statements = Script.split(text.equals("-") ? read(terminal.in()) : text);
    if (statements.isEmpty()) {
      throw new InvalidInputException("The text holds no statement");
    }
    StatementRunner runner =
        new StatementRunner(
            writing.access(),
            query ->
                timeout == null
                    ? query.with(values)
                    : query.with(values).timeout(Duration.ofMillis(timeout)),
            new Report(terminal, csv, () -> false));
    List<StatementRunner.Finished> committed = new ArrayList<>();
    Stores.Work work =
        db -> {
          if (runner.check(db, statements)) {
            committed.addAll(runner.commit(db, statements));
          } else {
            runner.read(db, statements);
          }
        };
    switch (writing.access()) {
      case READ -> Stores.read(location, work);
      case WRITE -> Stores.write(location, work);
      case GROW -> {
        // Bad text is refused first, since a new store on a cluster could not be removed again.
        try (TupleGraph empty = TupleGraph.inMemory(Schema.builder().build())) {
          runner.check(empty, statements);
        }
        Stores.create(location, work);
      }
    }
    // Only now, or a failure to print would remove a new store along with its commit.
    committed.forEach(runner::print);
  }

  private static String read(InputStream in) throws IOException {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
    } catch (CharacterCodingException e) {
      throw new InvalidInputException("Standard input is not UTF-8", e);
    }
  }
}
