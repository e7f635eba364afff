package dev.tuplegraph.core.internal.queue;

import dev.tuplegraph.core.internal.key.SystemKeys;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.core.internal.value.Values;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts each queue's messages, through mutations that do not conflict. */
public final class Depths {
  private Depths() {}

  /** The depth of every queue that holds messages, by name. */
  public static Map<String, Long> all(Txn txn) {
    Map<String, Long> depths = new TreeMap<>();
    txn.iterate(SystemKeys.QUEUE.range(QueueKeys.DEPTH), false)
        .forEachRemaining(
            counter ->
                depths.merge(
                    SystemKeys.QUEUE.reader(counter.key()).skip().nextString(),
                    valueOf(counter.value()),
                    Long::sum));
    depths.values().removeIf(depth -> depth == 0);
    return depths;
  }

  static long of(Txn txn, QueueKeys keys) {
    long depth = 0;
    List<byte[]> counters =
        IntStream.range(0, QueueKeys.DEPTH_COUNTERS).mapToObj(keys::depth).toList();
    for (byte[] counter : txn.data().getMany(counters)) {
      depth += valueOf(counter);
    }
    return depth;
  }

  /** Counts messages whose entries the caller writes. */
  public static void add(Txn txn, String queue, long messages) {
    add(txn, new QueueKeys(queue), messages);
  }

  /** A single counter may go below zero; only their sum means anything. */
  static void add(Txn txn, QueueKeys keys, long change) {
    int counter = Math.floorMod(System.identityHashCode(txn), QueueKeys.DEPTH_COUNTERS);
    txn.data().mutate(keys.depth(counter), current -> Values.ofU64(valueOf(current) + change));
  }

  private static long valueOf(byte @Nullable [] counter) {
    return counter == null ? 0 : Values.u64(counter);
  }
}
