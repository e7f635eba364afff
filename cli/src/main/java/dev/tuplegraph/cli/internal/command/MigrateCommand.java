package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.output.Words;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.MigrationProgress;
import dev.tuplegraph.schema.MigrationReport;
import dev.tuplegraph.schema.MigrationStatus;
import dev.tuplegraph.schema.Migrator;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.SchemaException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a folder of JSON migrations against a store. */
@Command(
    name = "migrate",
    description = "Change the schema by a folder of named migrations.",
    subcommands = {
      MigrateCommand.Status.class,
      MigrateCommand.Up.class,
      MigrateCommand.Down.class,
      MigrateNewCommand.class
    },
    footer = {
      "",
      "Examples:",
      "  tuplegraph migrate new migrations add-products",
      "  tuplegraph migrate up shop migrations --dry-run"
    })
final class MigrateCommand {
  /** What status, up and down all take. */
  abstract static class OnStore implements Action {
    @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
    String location = "";

    @Parameters(
        index = "1",
        paramLabel = "FOLDER",
        description = "The folder of NAME.json migrations.")
    Path folder = Path.of("");

    @Option(
        names = "--dry-run",
        description = "Say what would change and what would fail, and change nothing.")
    boolean dryRun;

    /** Prints one result for each step; a dry run that would fail is a refusal. */
    final void migrate(TupleGraph db, Terminal terminal, Function<Migrator, MigrationReport> work) {
      Migrator migrator = db.migrator().withProgress(progress -> showProgress(terminal, progress));
      MigrationReport report = work.apply(dryRun ? migrator.dryRun() : migrator);
      terminal.printAll(report.changes().stream().map(OnStore::describe));
      if (report.failure().isPresent()) {
        throw new SchemaException("Nothing was changed. It would fail: " + report.failure().get());
      }
      long count =
          report.changes().stream().map(MigrationReport.Change::migration).distinct().count();
      String done = dryRun ? "Would run " : "Ran ";
      terminal.note(count == 0 ? "Nothing to do." : done + Words.count(count, "migration") + ".");
    }

    private static void showProgress(Terminal terminal, MigrationProgress progress) {
      if (!progress.done() && progress.rows() % 100_000 == 0) {
        terminal.note(progress.task() + ": " + Words.count(progress.rows(), "row"));
      }
    }

    private static Map<String, Object> describe(MigrationReport.Change change) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("migration", change.migration());
      row.put("step", change.description());
      row.put("rowsRead", change.rows());
      return row;
    }
  }

  @Command(
      name = "status",
      description =
          "List how each migration stands. Fails if one is edited, out of order or missing.",
      footer = {"", "Example:", "  tuplegraph migrate status shop migrations"})
  static final class Status extends OnStore {
    private static final Set<MigrationStatus.State> WRONG =
        Set.of(
            MigrationStatus.State.EDITED,
            MigrationStatus.State.OUT_OF_ORDER,
            MigrationStatus.State.MISSING);

    @Override
    public void run(Terminal terminal) throws IOException {
      List<Migration> migrations = Migration.readFolder(folder);
      Stores.read(location, db -> show(db.migrator().status(migrations), terminal));
    }

    private static void show(List<MigrationStatus> statuses, Terminal terminal) {
      terminal.printAll(statuses.stream().map(Status::describe));
      List<String> wrong =
          statuses.stream()
              .filter(s -> WRONG.contains(s.state()))
              .map(s -> s.name() + " is " + word(s))
              .toList();
      if (!wrong.isEmpty()) {
        throw new SchemaException(
            "The folder does not match the store: " + String.join(", ", wrong));
      }
    }

    private static Map<String, @Nullable Object> describe(MigrationStatus status) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      row.put("migration", status.name());
      row.put("state", word(status));
      row.put("changedAt", status.changedAt().map(Instant::toString).orElse(null));
      return row;
    }

    private static String word(MigrationStatus status) {
      return status.state().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  @Command(
      name = "up",
      description = "Apply the pending migrations, creating the store if need be.",
      footer = {"", "Example:", "  tuplegraph migrate up shop migrations"})
  static final class Up extends OnStore {
    @Override
    public void run(Terminal terminal) throws IOException {
      List<Migration> migrations = Migration.readFolder(folder);
      Stores.Work work = db -> migrate(db, terminal, migrator -> migrator.up(migrations));
      if (!dryRun) {
        Stores.create(location, work);
      } else if (NewFolder.before(location).isNew()) {
        try (TupleGraph empty = TupleGraph.inMemory(Schema.builder().build())) {
          work.on(empty);
        }
      } else {
        Stores.read(location, work);
      }
    }
  }

  @Command(
      name = "down",
      description = "Undo the latest applied migration by its down steps.",
      footer = {"", "Example:", "  tuplegraph migrate down shop migrations"})
  static final class Down extends OnStore {
    @Override
    public void run(Terminal terminal) throws IOException {
      List<Migration> migrations = Migration.readFolder(folder);
      Stores.Work work = db -> migrate(db, terminal, migrator -> migrator.down(migrations));
      if (dryRun) {
        Stores.read(location, work);
      } else {
        Stores.write(location, work);
      }
    }
  }
}
