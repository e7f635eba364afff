package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settings for one insert. Immutable: each {@code with} method returns a changed copy. */
public final class InsertOptions {
  private static final InsertOptions DEFAULTS = new InsertOptions(null, null);

  private final @Nullable Set<String> columns;
  private final @Nullable Duration timeToLive;

  private InsertOptions(@Nullable Set<String> columns, @Nullable Duration timeToLive) {
    this.columns = columns;
    this.timeToLive = timeToLive;
  }

  public static InsertOptions defaults() {
    return DEFAULTS;
  }

  /** Takes only these columns from the row, and treats the others as not given. */
  public InsertOptions withColumns(String... allowed) {
    Require.noNulls(allowed, "allowed");
    return new InsertOptions(Set.copyOf(Arrays.asList(allowed)), timeToLive);
  }

  /** Makes the row expire this long from now. Its table must allow rows to expire. */
  public InsertOptions withExpireIn(Duration life) {
    Require.notNull(life, "life");
    return new InsertOptions(columns, life);
  }

  public Optional<Set<String>> columns() {
    return Optional.ofNullable(columns);
  }

  public Optional<Duration> expireIn() {
    return Optional.ofNullable(timeToLive);
  }
}
