package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.input.Source;
import dev.tuplegraph.cli.internal.input.TextFile;
import dev.tuplegraph.cli.internal.json.Json;
import dev.tuplegraph.cli.internal.output.JsonText;
import dev.tuplegraph.cli.internal.output.SafeText;
import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.output.Words;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.MigrationReport;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.SchemaException;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Applies and shows schemas in their JSON form. */
@Command(
    name = "schema",
    description = "Apply or show a schema.",
    subcommands = {SchemaCommand.Apply.class, SchemaCommand.Show.class},
    footer = {
      "",
      "Examples:",
      "  tuplegraph schema apply shop schema.json",
      "  tuplegraph schema show shop"
    })
final class SchemaCommand {
  @Command(
      name = "apply",
      description = "Create the store, or add to its schema. Anything but an addition is refused.",
      footer = {"", "Example:", "  tuplegraph schema apply shop schema.json"})
  static final class Apply implements Action {
    private static final int MAX_LENGTH = 1 << 24;

    @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
    String location = "";

    @Parameters(
        index = "1",
        paramLabel = "FILE",
        description = "The schema as JSON, or - for standard input.")
    String file = "";

    @Override
    public void run(Terminal terminal) throws IOException {
      Schema schema;
      try (Source source = Source.of(file, terminal.in())) {
        schema = Schema.fromJson(TextFile.of(source, null, terminal::note).head(0, MAX_LENGTH));
      } catch (SchemaException e) {
        throw new SchemaException(file + ": " + e.getMessage());
      }
      Stores.create(location, db -> apply(db, schema, terminal));
    }

    private static void apply(TupleGraph db, Schema schema, Terminal terminal) {
      List<MigrationReport.Change> changes = db.migrator().apply(schema).changes();
      changes.forEach(change -> terminal.note(change.description()));
      Schema after = db.schema();
      terminal.note(
          (changes.isEmpty() ? "Nothing to change" : "Applied")
              + ": the store has "
              + Words.count(after.tables().size(), "table")
              + " and "
              + Words.count(after.relations().size(), "relation")
              + ".");
    }
  }

  @Command(
      name = "show",
      description = "Print the schema in the form that 'schema apply' reads.",
      footer = {"", "Example:", "  tuplegraph schema show shop > schema.json"})
  static final class Show implements Action {
    @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
    String location = "";

    @Override
    public void run(Terminal terminal) throws IOException {
      Stores.read(
          location,
          db -> {
            String json = db.schema().toJson();
            if (terminal.showsTables()) {
              json.lines().map(SafeText::of).forEach(terminal::println);
            } else {
              terminal.println(JsonText.of(Json.parse(json, "The schema")));
            }
          });
    }
  }
}
