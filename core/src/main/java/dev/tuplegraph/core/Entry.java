package dev.tuplegraph.core;

import dev.tuplegraph.core.internal.check.Require;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a key held when it was read. A present entry may hold null, so ask {@link #isPresent}.
 *
 * @param value null if the key is absent or holds null
 * @param versionstamp null if the key is absent
 * @param expiresAt null unless the key is present and expires
 */
public record Entry<T>(
    Key key, @Nullable T value, @Nullable Versionstamp versionstamp, @Nullable Instant expiresAt) {
  public static <T> Entry<T> absent(Key key) {
    Require.notNull(key, "key");
    return new Entry<>(key, null, null, null);
  }

  public boolean isPresent() {
    return versionstamp != null;
  }

  /** Returns the value, or {@code other} if the key is absent or holds null. */
  public T orElse(T other) {
    return value == null ? other : value;
  }
}
