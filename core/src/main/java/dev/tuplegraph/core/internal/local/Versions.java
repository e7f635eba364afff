package dev.tuplegraph.core.internal.local;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.Source;
import dev.tuplegraph.core.internal.key.SystemKeys;
import dev.tuplegraph.core.internal.value.Values;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Gives out commit versions that never repeat. A ceiling is synced to disk ahead of them, and a
 * reopened store goes on from there, so a commit need not store the counter. Guarded by the commit
 * lock.
 */
final class Versions {
  private static final long RESERVED_AT_ONCE = 1 << 20;
  private static final byte[] CEILING_KEY = SystemKeys.VERSION_CEILING.key();

  private final Storage storage;
  private volatile String mark;
  private long ceiling;
  private long last;

  Versions(Storage storage, Source state) {
    this.storage = storage;
    byte[] stored = state.get(CEILING_KEY);
    ceiling = stored == null ? 0 : ByteBuffer.wrap(stored).getLong();
    last = ceiling;
    mark = stored == null ? "" : HexFormat.of().formatHex(stored);
  }

  /**
   * The record of the ceiling, which differs after each process that commits. Any thread may ask.
   */
  String mark() {
    return mark;
  }

  long last() {
    return last;
  }

  long next() {
    if (last == ceiling) {
      // Its versionstamp is the ceiling. The random payload tells copies of a store apart once they
      // differ.
      byte[] record = Values.ofU64(ThreadLocalRandom.current().nextLong());
      ByteBuffer.wrap(record).putLong(ceiling + RESERVED_AT_ONCE);
      storage.write(List.of(), List.of(new Change(CEILING_KEY, record)));
      storage.sync();
      ceiling += RESERVED_AT_ONCE;
      mark = HexFormat.of().formatHex(record);
    }
    return ++last;
  }

  /** The versionstamp of a version: the counter, then two zero bytes. */
  static byte[] stamp(long version) {
    return ByteBuffer.allocate(Engine.STAMP_BYTES).putLong(version).array();
  }
}
