package dev.tuplegraph.bench;

import dev.tuplegraph.core.AtomicOperation;
import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.MessageQueue;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;

/**
 * Measures whether a queue slows down as messages pass through it, as it would if each delivery
 * walked over the deleted messages before it. The argument is how many pass; 1,000,000 by default.
 */
public final class QueueBenchmark {
  private static final int ROUND = 2_000;
  private static final int ROUNDS_MEASURED = 7;
  private static final int WARM_UP_ROUNDS = 25;
  private static final int CONCURRENCY = 8;
  private static final double TARGET = 2;

  private QueueBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    long messages = args.length == 0 ? 1_000_000 : Long.parseLong(args[0]);
    StoreOptions options = StoreOptions.defaults().withDurability(Durability.BUFFERED);
    Path folder = Files.createTempDirectory("tuplegraph-queue");
    try {
      // In a store of its own, so that the first measurement has compiled code and no history.
      try (Kv kv = Kv.open(folder.resolve("warm-up"), options)) {
        deliver(kv, WARM_UP_ROUNDS);
      }
      try (Kv kv = Kv.open(folder.resolve("measured"), options)) {
        double first = deliver(kv, ROUNDS_MEASURED);
        deliver(kv, (int) Math.max(1, Math.ceil((double) messages / ROUND) - ROUNDS_MEASURED));
        double last = deliver(kv, ROUNDS_MEASURED);
        System.out.printf(
            Locale.ROOT,
            "microseconds per delivery: %.1f at the start, %.1f after %,d messages%n"
                + "ratio %.2f (target: at most %.0f)%n",
            first,
            last,
            messages,
            last / first,
            TARGET);
      }
    } finally {
      Folders.delete(folder);
    }
  }

  /** Fills the queue and drains it, so many times. Returns the median microseconds per message. */
  private static double deliver(Kv kv, int rounds) throws InterruptedException {
    double[] micros = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      AtomicOperation fill = kv.atomic();
      for (int i = 0; i < ROUND; i++) {
        fill.enqueue("jobs", "message " + i);
      }
      fill.commit();
      CountDownLatch handled = new CountDownLatch(ROUND);
      long began = System.nanoTime();
      MessageQueue.Listener listener =
          kv.queue("jobs").listen(String.class, CONCURRENCY, message -> handled.countDown());
      try (listener) {
        handled.await();
      }
      micros[round] = (System.nanoTime() - began) / 1e3 / ROUND;
      if (kv.queue("jobs").depth() != 0) {
        throw new IllegalStateException("Messages were left in the queue");
      }
    }
    Arrays.sort(micros);
    return micros[rounds / 2];
  }
}
