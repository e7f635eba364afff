package dev.tuplegraph.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.queue.QueuedMessage;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.testing.KvContract;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoryKvTest extends KvContract {
  @Override
  protected Kv openEmpty(StoreOptions options) {
    return Kv.inMemory(options);
  }

  @Test
  void exportedMessagesAreRestoredInOrderWithAllTheirSettings() {
    EnqueueOptions options =
        EnqueueOptions.defaults().withBackoff(List.of(MINUTE)).withKeysIfUndelivered(List.of(A));
    MessageQueue queue = kv().queue("q");
    queue.enqueue(U64.of(0), options.withDelay(MINUTE));
    IntStream.range(1, 100).forEach(i -> queue.enqueue(i, options));
    queue.pull(Long.class, LEASE).orElseThrow();
    List<QueuedMessage> exported = export(store());
    try (Kv copy = Kv.inMemory(options())) {
      Store target = ScopedKv.scopeOf(copy).store();
      target.write(
          txn -> {
            exported.forEach(message -> message.store(txn));
            return null;
          });
      assertThat(export(target))
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("body")
          .isEqualTo(exported);
      assertThat(copy.queue("q").peek(200, Object.class))
          .extracting(Message::value)
          .hasSize(100)
          .startsWith(1, 2)
          .endsWith(99, U64.of(0));
      copy.queue("q").pull(Long.class, LEASE).orElseThrow().fail();
      assertThat(copy.get(A, Long.class).value()).isOne();
    }
  }

  private static List<QueuedMessage> export(Store store) {
    return store.read(
        txn -> {
          List<QueuedMessage> all = new ArrayList<>();
          QueuedMessage.forEach(txn, all::add);
          return all;
        });
  }
}
