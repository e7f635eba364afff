package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Prints a completion script. */
@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(tuplegraph completion)"})
final class CompletionCommand implements Action {
  @Override
  public void run(Terminal terminal) {
    terminal.print(AutoComplete.bash("tuplegraph", new CommandLine(new RootCommand())));
  }
}
