package dev.tuplegraph.bench;

import java.util.HexFormat;
import java.util.Locale;

/**
 * The type of the primary keys. Every system derives a new key object from a number for each call.
 * Keys other than integers do not sort as their numbers do.
 */
enum Keys {
  INTEGER,
  /** In the form of version 4. */
  UUID,
  /** Sixteen hexadecimal digits. */
  STRING;

  private static final long SCATTER = 0x9e3779b97f4a7c15L;

  /** The inverse of {@link #SCATTER} modulo 2^64. */
  private static final long GATHER = 0xf1de83e19937733dL;

  private static final HexFormat HEX = HexFormat.of();

  /** A {@code Long}, a {@code UUID} or a {@code String}. */
  Object key(long number) {
    long bits = number * SCATTER;
    return switch (this) {
      case INTEGER -> number;
      case UUID -> new java.util.UUID((bits & ~0xf000L) | 0x4000, Long.MIN_VALUE | (bits >>> 2));
      case STRING -> HEX.toHexDigits(bits);
    };
  }

  /** The number that a key was derived from. */
  int number(Object key) {
    return (int)
        switch (this) {
          case INTEGER -> (Long) key;
          case UUID -> GATHER * bits((java.util.UUID) key);
          case STRING -> GATHER * HexFormat.fromHexDigitsToLong((String) key);
        };
  }

  private static long bits(java.util.UUID key) {
    return (key.getLeastSignificantBits() << 2) | (key.getMostSignificantBits() & 3);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
