package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Copies a store. */
@Command(
    name = "backup",
    description = "Copy the store as it is at one moment, even while a service writes to it.",
    footer = {"", "Example:", "  tuplegraph backup air /mnt/backups/air-monday"})
final class BackupCommand implements Action {
  @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
  String location = "";

  @Parameters(index = "1", paramLabel = "DEST", description = "A new or empty folder.")
  Path destination = Path.of("");

  @Override
  public void run(Terminal terminal) throws IOException {
    Stores.read(location, db -> db.backup(destination));
    terminal.note("Backed up to " + destination + ".");
  }
}
