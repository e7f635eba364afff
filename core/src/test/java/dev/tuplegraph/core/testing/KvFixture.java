package dev.tuplegraph.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.store.Store;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** What the behaviour tests of {@link KvContract} share. */
public interface KvFixture {
  /** Long enough that only a hang reaches it. */
  Duration PATIENCE = Duration.ofMinutes(2);

  Key A = Key.of("a");
  Key B = Key.of("b");
  Selector ALL = Selector.prefix(Key.of());

  /** A store that was empty when the test began, with its background sweeper off. */
  Kv kv();

  FakeClock clock();

  default Store store() {
    return ScopedKv.scopeOf(kv()).store();
  }

  default void pass(long seconds) {
    clock().advance(Duration.ofSeconds(seconds));
  }

  /** How many records a range holds, expired or not. */
  default long stored(KeyRange range) {
    return store().read(txn -> txn.data().scan(range, false, Integer.MAX_VALUE).entries().size());
  }

  static void eventually(BooleanSupplier condition) {
    long began = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - began).as("time waited").isLessThan(PATIENCE.toNanos());
      LockSupport.parkNanos(5_000_000);
    }
  }
}
