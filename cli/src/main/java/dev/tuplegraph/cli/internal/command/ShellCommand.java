package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.shell.Shell;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Reads statements from a person, or from a script on standard input. */
@Command(
    name = "shell",
    description = {
      "Type statements in openCypher's syntax, with history and completion.",
      "With piped input, run it as a script and stop at the first error."
    },
    customSynopsis = "tuplegraph shell DB [OPTIONS]",
    sortOptions = false,
    footer = {"", "Examples:", "  tuplegraph shell air", "  tuplegraph shell new --grow < script"})
final class ShellCommand implements Action {
  @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
  String location = "";

  @Mixin Writing writing = new Writing();

  @Override
  public void run(Terminal terminal) throws IOException {
    Shell.run(terminal, location, writing.access());
  }
}
