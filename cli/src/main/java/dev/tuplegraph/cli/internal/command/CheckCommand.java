package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.output.Words;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.graph.IntegrityReport;
import dev.tuplegraph.schema.Row;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the integrity check, and on request the repair. */
@Command(
    name = "check",
    description = "Check rows, indexes and both directions of each relation.",
    footer = {"", "Examples:", "  tuplegraph check air", "  tuplegraph check air --repair"})
final class CheckCommand implements Action {
  @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
  String location = "";

  @Option(
      names = "--repair",
      description = "Rebuild indexes and inverse entries from rows and role entries.")
  boolean repair;

  @Override
  public void run(Terminal terminal) throws IOException {
    if (repair) {
      Stores.write(location, db -> print(db.repair(), terminal));
    } else {
      Stores.read(location, db -> print(db.check(), terminal));
    }
  }

  private void print(IntegrityReport report, Terminal terminal) {
    Row summary =
        Row.of(
            "ok",
            report.ok(),
            "rows",
            report.rows(),
            "relations",
            report.relations(),
            "problems",
            report.problemCount());
    terminal.printOne((repair ? summary.with("repaired", report.repaired()) : summary).toMap());
    if (!report.ok()) {
      report.problems().forEach(terminal::note);
      throw new TupleGraphException(
          "The check found "
              + Words.count(report.problemCount(), "problem")
              + (repair
                  ? " that a repair cannot mend. Restore a backup"
                  : ". --repair rebuilds indexes and inverse entries"));
    }
  }
}
