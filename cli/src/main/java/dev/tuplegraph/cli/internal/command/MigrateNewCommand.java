package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.Migration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Writes the file of a new migration, named so that it sorts after the others. */
@Command(
    name = "new",
    description = "Write an empty migration, named after today's date.",
    footer = {"", "Example:", "  tuplegraph migrate new migrations add-products"})
final class MigrateNewCommand implements Action {
  /** It has no "down", because an empty one would claim to undo whatever "up" comes to hold. */
  private static final String TEMPLATE =
      """
      {
        "description": "",
        "up": [
        ]
      }
      """;

  @Parameters(
      index = "0",
      paramLabel = "FOLDER",
      description = "The folder of migrations, created if need be.")
  Path folder = Path.of("");

  @Parameters(index = "1", paramLabel = "NAME", description = "What it does, such as add-products.")
  String name = "";

  @Override
  public void run(Terminal terminal) throws IOException {
    if (!name.matches("[\\p{L}\\p{N}_-]{1,100}")) {
      throw new UsageException(
          "NAME may hold up to 100 letters, digits, '-' and '_', as in add-products");
    }
    Files.createDirectories(folder);
    List<Migration> others = Migration.readFolder(folder);
    String last = others.isEmpty() ? "" : others.get(others.size() - 1).name();
    Instant now = Instant.now();
    String dated =
        Stream.of("yyyyMMdd", "yyyyMMddHHmmss", "yyyyMMddHHmmssSSS")
            .map(
                pattern ->
                    DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                            .withZone(ZoneOffset.UTC)
                            .format(now)
                        + "-"
                        + name)
            .filter(candidate -> candidate.compareTo(last) > 0)
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "A name with today's date would sort before '"
                            + last
                            + "'; name the file yourself"));
    Path file =
        Files.writeString(folder.resolve(dated + ".json"), TEMPLATE, StandardOpenOption.CREATE_NEW);
    terminal.printOne(Map.of("file", file.toString()));
    terminal.note("List its steps under \"up\", and under \"down\" those that undo them.");
  }
}
