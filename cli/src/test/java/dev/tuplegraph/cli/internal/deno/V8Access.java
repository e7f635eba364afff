package dev.tuplegraph.cli.internal.deno;

/** Lets the fuzzer reach the reader. */
public final class V8Access {
  private V8Access() {}

  public static Object read(byte[] data) {
    return V8Reader.read(data);
  }
}
