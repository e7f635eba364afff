package dev.tuplegraph.bench;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of bench.jar. */
@Command(
    name = "bench",
    mixinStandardHelpOptions = true,
    subcommands = {CompareCommand.class, SnbCommand.class, TableCommand.class})
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    CommandLine line = new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true);
    System.exit(line.registerConverter(Workload.class, Workload::labelled).execute(args));
  }
}
