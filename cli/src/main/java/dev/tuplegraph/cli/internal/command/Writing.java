package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.query.Access;
import picocli.CommandLine.Option;

/** The options that let statements write. */
final class Writing {
  @Option(names = "--write", description = "Let statements write. The store must exist.")
  boolean write;

  @Option(
      names = "--grow",
      description = "As --write, and add the store, tables, columns and relations that are absent.")
  boolean grow;

  Access access() {
    return grow ? Access.GROW : write ? Access.WRITE : Access.READ;
  }
}
