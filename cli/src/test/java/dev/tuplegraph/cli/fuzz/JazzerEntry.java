package dev.tuplegraph.cli.fuzz;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** What Jazzer calls, in a JVM of its own because it rewrites classes as they load. */
public final class JazzerEntry {
  static final String PLANTED = "PLANTED";

  private static Consumer<byte[]> parser;

  private JazzerEntry() {}

  /** Runs the seeds first, so that loading classes is not held against an input. */
  public static void fuzzerInitialize(String[] arguments) {
    if (arguments[0].equals(PLANTED)) {
      parser = JazzerEntry::trustsALength;
    } else {
      Target target = Target.valueOf(arguments[0]);
      parser = target.parser;
      target.seeds.get().forEach(parser);
    }
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Verdict.judge(parser, input);
  }

  /** A parser with a planted fault, behind a check that chance alone would not pass. */
  private static void trustsALength(byte[] input) {
    if (new String(input, StandardCharsets.ISO_8859_1).startsWith("planted:") && input.length > 8) {
      ByteBuffer.wrap(input, 9, input[8]);
    }
  }
}
