package dev.tuplegraph.cli;

import dev.tuplegraph.cli.internal.command.Runner;
import dev.tuplegraph.cli.internal.output.Terminal;

/** The {@code tuplegraph} command. */
public final class Main {
  private Main() {}

  /** Exits with 0 on success, 1 on a refusal or failed check, and 2 on wrong usage. */
  public static void main(String[] args) {
    System.exit(Runner.run(Terminal.system(), args));
  }
}
