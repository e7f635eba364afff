package dev.tuplegraph.cli.internal.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The top of the command tree, with the options that every command takes. */
@Command(
    name = "tuplegraph",
    description = "Loads, queries and looks after a tuplegraph store.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "On a terminal, results are tables. Piped, or with --json, they are JSON Lines.",
      "Exit codes: 0 success, 1 a refusal or failed check, 2 wrong usage.",
      "",
      "Examples:",
      "  tuplegraph demo",
      "  tuplegraph find --help"
    },
    subcommands = {
      DemoCommand.class,
      ImportCommand.class,
      SchemaCommand.class,
      MigrateCommand.class,
      QueryCommand.class,
      ShellCommand.class,
      FindCommand.class,
      TraverseCommand.class,
      PathCommand.class,
      KvCommand.class,
      DrawCommand.class,
      CheckCommand.class,
      StatsCommand.class,
      CompactCommand.class,
      BackupCommand.class,
      ExportCommand.class,
      RestoreCommand.class,
      CompletionCommand.class,
    })
final class RootCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--json",
      scope = ScopeType.INHERIT,
      description = "Print JSON Lines on a terminal too.")
  boolean json;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Print the stack trace of an error.")
  boolean debug;
}
