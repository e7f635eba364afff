package dev.tuplegraph.graph.crash;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.local.Storage;
import dev.tuplegraph.core.testing.ForwardingStorage;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalLong;

/** The child's storage, which tells the parent of the phases that only it can see. */
final class Announcer extends ForwardingStorage {
  private final Storage real;

  Announcer(Storage real, Planted planted) {
    super(planted.into(real));
    this.real = real;
  }

  /** One write, so that a line is never cut by the kill or mixed with another. */
  static void say(String line) {
    System.out.print(line + "\n");
  }

  static void begin(Phase phase) {
    say("begin " + phase);
  }

  static void end(Phase phase) {
    say("end " + phase);
  }

  @Override
  public void ingest(Iterator<Change> sorted) {
    begin(Phase.INGEST);
    super.ingest(sorted);
    end(Phase.INGEST);
  }

  @Override
  public Optional<Path> folder() {
    return real.folder();
  }

  @Override
  public OptionalLong writes() {
    return real.writes();
  }

  @Override
  public void close() {
    super.close();
    begin(Phase.MANIFEST);
  }
}
