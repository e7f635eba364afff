package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Terminal;
import java.io.IOException;

/** A command that does something. Its class is listed among the subcommands of its parent. */
interface Action {
  /**
   * Runs the command. A {@code TupleGraphException} or {@code IOException} ends it with exit code
   * 1, and a {@link UsageException} with 2.
   */
  void run(Terminal terminal) throws IOException;
}
