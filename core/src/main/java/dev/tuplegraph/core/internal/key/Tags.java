package dev.tuplegraph.core.internal.key;

/** The first byte of each kind of key part, as Deno KV assigns them. */
final class Tags {
  static final int BYTES = 0x01;
  static final int STRING = 0x02;

  /** A negative integer of more than eight bytes: an inverted length follows. */
  static final int LONG_NEGATIVE = 0x0b;

  /** Zero. An integer of up to eight bytes adds its length to this, or subtracts it if negative. */
  static final int ZERO = 0x14;

  /** A positive integer of more than eight bytes: a length follows. */
  static final int LONG_POSITIVE = 0x1d;

  static final int DOUBLE = 0x21;
  static final int FALSE = 0x26;
  static final int TRUE = 0x27;

  /** Follows a zero byte that is content, to tell it from the zero that ends the part. */
  static final byte ESCAPE = (byte) 0xff;

  private Tags() {}
}
