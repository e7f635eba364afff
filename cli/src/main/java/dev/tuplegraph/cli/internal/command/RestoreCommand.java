package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.input.Source;
import dev.tuplegraph.cli.internal.input.Utf8Lines;
import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.graph.LoadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes a store from an export or a backup. */
@Command(
    name = "restore",
    description = "Make a new store from an export or a backup.",
    footer = {"", "Example:", "  tuplegraph restore air.jsonl.gz air-copy"})
final class RestoreCommand implements Action {
  @Parameters(
      index = "0",
      paramLabel = "SRC",
      description = "A backup folder, an export file, or - for standard input.")
  String from = "";

  @Parameters(index = "1", paramLabel = "DB", description = "A new or empty store.")
  String location = "";

  @Option(
      names = "--allow-split",
      description = "On a cluster, let a large export take several transactions.")
  boolean allowSplit;

  @Override
  public void run(Terminal terminal) throws IOException {
    if (!from.equals("-") && Files.isDirectory(Path.of(from))) {
      if (location.contains("://")) {
        throw new InvalidInputException(
            "A backup restores only into a folder. Export it, and restore that file");
      }
      Kv.restore(Path.of(from), Path.of(location));
    } else {
      try (Source source = Source.of(from, terminal.in());
          InputStream in = new Utf8Lines(source)) {
        LoadOptions options = LoadOptions.defaults().withSplitting(allowSplit);
        Stores.create(location, db -> db.restore(in, options));
      }
    }
    terminal.note("Restored from " + from + ".");
  }
}
