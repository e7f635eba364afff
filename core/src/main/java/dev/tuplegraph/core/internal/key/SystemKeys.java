package dev.tuplegraph.core.internal.key;

/**
 * The registry of the store's own records. Each key is the byte {@code ff}, which starts no tuple,
 * then a tuple whose first part is the area's name. The names are part of the stored format.
 */
public enum SystemKeys {
  /** The version of the stored format. */
  FORMAT("format"),
  /** A bound above every versionstamp that an embedded engine has given out. */
  VERSION_CEILING("ceiling"),
  /** By name: the greatest id drawn from a sequence. */
  SEQUENCE("seq"),
  /** By first key part: a prefix that belongs to the schema. */
  MANAGED("managed"),
  /** By deadline, then key: a plain entry that is due to be swept. */
  ENTRY_EXPIRY("expiry"),
  /** By deadline, then key: a row that is due to be purged. */
  ROW_EXPIRY("row-expiry"),
  /** Queued messages. */
  QUEUE("queue");

  private static final byte MARK = (byte) 0xff;

  @SuppressWarnings("ImmutableEnumChecker") // Only copies leave this class.
  private final byte[] prefix;

  SystemKeys(String name) {
    prefix = new KeyWriter(new byte[] {MARK}).string(name).toBytes();
  }

  /** Whether {@code key} is one of the store's own. */
  public static boolean contains(byte[] key) {
    return key.length > 0 && key[0] == MARK;
  }

  public byte[] key(Object... parts) {
    KeyWriter writer = new KeyWriter(prefix);
    for (Object part : parts) {
      writer.part(part);
    }
    return writer.toBytes();
  }

  /** The keys of this area that extend {@code parts}. */
  public KeyRange range(Object... parts) {
    return KeyRange.prefix(key(parts));
  }

  /** Reads the parts that follow the area's name in {@code key}. */
  public KeyReader reader(byte[] key) {
    return new KeyReader(key, prefix.length);
  }
}
