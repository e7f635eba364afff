package dev.tuplegraph.cli.fuzz;

import com.sun.management.ThreadMXBean;
import dev.tuplegraph.core.TupleGraphException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A parser may accept an input or throw a {@link TupleGraphException}, and must do so cheaply. */
final class Verdict {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final long MAX_ALLOCATED_BYTES = 128 << 20;

  /** The thread's own processor time, so that a busy machine does not count. */
  private static final long MAX_NANOS = TimeUnit.SECONDS.toNanos(5);

  private Verdict() {}

  static void judge(Consumer<byte[]> parser, byte[] input) {
    long bytes = THREADS.getCurrentThreadAllocatedBytes();
    long nanos = THREADS.getCurrentThreadCpuTime();
    try {
      parser.accept(input);
    } catch (TupleGraphException refusal) {
      // A refusal is as good as a result.
    } catch (RuntimeException | Error e) {
      throw new AssertionError(e + " for " + describe(input), e);
    }
    if (THREADS.getCurrentThreadAllocatedBytes() - bytes > MAX_ALLOCATED_BYTES) {
      throw new AssertionError("A huge allocation for " + describe(input));
    }
    if (THREADS.getCurrentThreadCpuTime() - nanos > MAX_NANOS) {
      throw new AssertionError("A stall for " + describe(input));
    }
  }

  private static String describe(byte[] input) {
    String text = new String(input, StandardCharsets.UTF_8);
    boolean readable = text.chars().allMatch(c -> c == '\n' || (c >= ' ' && c != 0xfffd));
    return readable ? text : HexFormat.of().formatHex(input);
  }
}
