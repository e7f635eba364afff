package dev.tuplegraph.language.internal.function;

import java.time.Instant;

/** A statement whose clock stands still and that is never stopped. */
final class FixedContext implements CallContext {
  @Override
  public Instant now() {
    return Instant.parse("2024-02-29T23:30:00Z");
  }

  @Override
  public void check() {}
}
