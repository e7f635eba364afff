package dev.tuplegraph.core.internal.local;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.Source;
import dev.tuplegraph.core.internal.key.SystemKeys;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Gives out commit versions that never repeat. A ceiling is synced to disk ahead of them, and a
 * reopened store goes on from there, so a commit need not store the counter. Guarded by the commit
 * lock.
 */
final class Versions {
  private static final long RESERVED_AT_ONCE = 1 << 20;
  private static final byte[] CEILING_KEY = SystemKeys.VERSION_CEILING.key();

  private final Storage storage;
  private long ceiling;
  private long last;

  Versions(Storage storage, Source state) {
    this.storage = storage;
    byte[] stored = state.get(CEILING_KEY);
    ceiling = stored == null ? 0 : ByteBuffer.wrap(stored).getLong();
    last = ceiling;
  }

  long last() {
    return last;
  }

  long next() {
    if (last == ceiling) {
      // The record is an empty value whose versionstamp is the ceiling.
      byte[] record = Arrays.copyOf(stamp(ceiling + RESERVED_AT_ONCE), Engine.STAMP_BYTES + 1);
      storage.write(List.of(), List.of(new Change(CEILING_KEY, record)));
      storage.sync();
      ceiling += RESERVED_AT_ONCE;
    }
    return ++last;
  }

  /** The versionstamp of a version: the counter, then two zero bytes. */
  static byte[] stamp(long version) {
    return ByteBuffer.allocate(Engine.STAMP_BYTES).putLong(version).array();
  }
}
