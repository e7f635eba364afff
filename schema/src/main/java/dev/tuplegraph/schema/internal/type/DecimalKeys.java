package dev.tuplegraph.schema.internal.type;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * Decimals as bytes that sort by value, whatever their scale: a sign, a two-byte exponent, and the
 * significant digits in pairs. A negative number has all but its sign inverted and ends in 0xff, so
 * that more digits sort lower.
 */
final class DecimalKeys {
  private static final byte NEGATIVE = 1;
  private static final byte ZERO = 2;
  private static final byte POSITIVE = 3;
  private static final int BIAS = 0x8080;

  private DecimalKeys() {}

  static byte[] encode(BigDecimal value) {
    if (value.signum() == 0) {
      return new byte[] {ZERO};
    }
    boolean negative = value.signum() < 0;
    int flip = negative ? -1 : 0;
    BigDecimal shortest = value.stripTrailingZeros();
    String digits = shortest.unscaledValue().abs() + "0";
    int pairs = digits.length() / 2;
    ByteBuffer out = ByteBuffer.allocate(3 + pairs + (negative ? 1 : 0));
    out.put(negative ? NEGATIVE : POSITIVE);
    out.putShort((short) ((shortest.precision() - shortest.scale() + BIAS) ^ flip));
    for (int i = 0; i < pairs; i++) {
      out.put((byte) ((Integer.parseInt(digits, 2 * i, 2 * i + 2, 10) + 1) ^ flip));
    }
    if (negative) {
      out.put((byte) 0xff);
    }
    return out.array();
  }

  static BigDecimal decode(byte[] bytes) {
    if (bytes[0] == ZERO) {
      return BigDecimal.ZERO;
    }
    boolean negative = bytes[0] == NEGATIVE;
    int flip = negative ? -1 : 0;
    int exponent = ((ByteBuffer.wrap(bytes).getShort(1) ^ flip) & 0xffff) - BIAS;
    StringBuilder digits = new StringBuilder();
    for (int i = 3; i < bytes.length - (negative ? 1 : 0); i++) {
      int pair = ((bytes[i] ^ flip) & 0xff) - 1;
      digits.append(pair / 10).append(pair % 10);
    }
    BigDecimal magnitude =
        new BigDecimal(new BigInteger(digits.toString()), digits.length() - exponent);
    return (negative ? magnitude.negate() : magnitude).stripTrailingZeros();
  }
}
