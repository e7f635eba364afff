package dev.tuplegraph.cli.internal.shell;

import dev.tuplegraph.cli.internal.query.Statement;
import java.time.Duration;
import java.util.Optional;

/** Where the shell's statements come from. */
interface Input {
  /** Waits for the next statement or dot command. Gives nothing once the input has ended. */
  Optional<Statement> next(boolean inTransaction);

  /** Whether the person has asked to stop the running statement. Any thread may ask. */
  default boolean isCancelled() {
    return false;
  }

  /** Hears that a statement succeeded, and how long it took. */
  default void ran(Duration time) {}

  /** Hears that a statement or a command failed. Returns false if that must end the shell. */
  default boolean recover(Throwable failure) {
    return false;
  }
}
