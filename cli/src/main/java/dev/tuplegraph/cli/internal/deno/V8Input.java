package dev.tuplegraph.cli.internal.deno;

import dev.tuplegraph.core.InvalidInputException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The primitives of V8's wire format. No length is trusted beyond the bytes that are left. */
final class V8Input {
  private static final int PADDING = 0;

  private final ByteBuffer bytes;

  V8Input(byte[] data) {
    bytes = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The next tag, or -1 at the end. */
  int peekTag() {
    while (bytes.hasRemaining() && bytes.get(bytes.position()) == PADDING) {
      bytes.get();
    }
    return bytes.hasRemaining() ? bytes.get(bytes.position()) & 0xff : -1;
  }

  int tag() {
    peekTag();
    return nextByte();
  }

  /** Consumes the next tag if it is this one. */
  boolean skipIf(int tag) {
    return peekTag() == tag && tag() == tag;
  }

  /** Seven bits to a byte, the least first. Version 16 differs from 15 in allowing more than 32. */
  long varint() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
      int next = nextByte();
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw malformed("a number is too long");
  }

  long zigZag() {
    long encoded = varint();
    return (encoded >>> 1) ^ -(encoded & 1);
  }

  /** Reads the count that closes a container, which must agree with what was in it. */
  void expectCount(long count) {
    if (varint() != count) {
      throw malformed("a count does not match");
    }
  }

  double float64() {
    require(Double.BYTES);
    return bytes.getDouble();
  }

  byte[] raw(long length) {
    require(length);
    byte[] copy = new byte[(int) length];
    bytes.get(copy);
    return copy;
  }

  String latin1() {
    return new String(raw(varint()), StandardCharsets.ISO_8859_1);
  }

  String utf8() {
    return new String(raw(varint()), StandardCharsets.UTF_8);
  }

  /** Takes the code units as they are; a charset would replace a lone surrogate silently. */
  String utf16() {
    byte[] units = raw(varint());
    if (units.length % 2 != 0) {
      throw malformed("a string has half a character");
    }
    return ByteBuffer.wrap(units).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer().toString();
  }

  /** The sign is the header's lowest bit, and the rest is the length of the magnitude. */
  BigInteger bigint() {
    long header = varint();
    byte[] littleEndian = raw(header >>> 1);
    byte[] magnitude = new byte[littleEndian.length];
    for (int i = 0; i < magnitude.length; i++) {
      magnitude[i] = littleEndian[magnitude.length - 1 - i];
    }
    return new BigInteger((header & 1) == 0 ? 1 : -1, magnitude);
  }

  private int nextByte() {
    require(1);
    return bytes.get() & 0xff;
  }

  private void require(long length) {
    if (length > bytes.remaining()) {
      throw malformed("it ends too soon");
    }
  }

  InvalidInputException malformed(String how) {
    return new InvalidInputException(
        "its V8 data is damaged at byte " + bytes.position() + ": " + how);
  }
}
