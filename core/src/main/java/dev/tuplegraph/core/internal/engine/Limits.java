package dev.tuplegraph.core.internal.engine;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.key.KeyText;
import dev.tuplegraph.core.internal.key.SystemKeys;

/** The sizes that every engine accepts. */
public final class Limits {
  public static final int KEY_BYTES = 8 << 10;
  public static final int VALUE_BYTES = 16 << 20;
  public static final int NESTING = 500;

  /** The longest value header, which does not count against the limit. */
  private static final int HEADER_BYTES = Engine.STAMP_BYTES + 1 + Long.BYTES;

  private static final int SHOWN_CHARS = 80;

  private Limits() {}

  public static void checkKey(byte[] key) {
    // The store's own records can hold a whole escaped key within theirs.
    if (key.length > KEY_BYTES && !SystemKeys.contains(key)) {
      throw new LimitExceededException(
          "Key %s takes %d bytes; the key limit is 8 KiB".formatted(shown(key), key.length));
    }
  }

  public static void checkValue(byte[] key, byte[] value) {
    if (value.length > VALUE_BYTES + HEADER_BYTES) {
      throw new LimitExceededException(
          "The value at %s takes %d bytes; the value limit is 16 MiB"
              .formatted(shown(key), value.length));
    }
  }

  public static LimitExceededException transactionTooLarge(long limit) {
    return new LimitExceededException(
        "The transaction's writes exceed the transaction limit of "
            + limit
            + " bytes; split the work, or raise StoreOptions.withTransactionLimit");
  }

  private static String shown(byte[] key) {
    String text = KeyText.of(key);
    return text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text;
  }
}
