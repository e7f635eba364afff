package dev.tuplegraph.core.testing;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.StoreOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * What {@link Kv} must do on every engine. {@link DenoScenarios} adds Deno's recorded behaviour.
 */
public abstract class KvContract
    implements EntryBehaviour, ListBehaviour, ExpiryBehaviour, WatchBehaviour, QueueBehaviour {
  private final FakeClock clock = new FakeClock();
  private Kv kv;

  /** Opens a store that holds no data. */
  protected abstract Kv openEmpty(StoreOptions options);

  protected final StoreOptions options() {
    return StoreOptions.defaults().withDurability(Durability.BUFFERED).withClock(clock);
  }

  @BeforeEach
  protected final void openKv() {
    kv = openEmpty(options());
    store().sweeper().pause();
  }

  @AfterEach
  protected final void closeKv() {
    kv.close();
  }

  @Override
  public final Kv kv() {
    return kv;
  }

  @Override
  public final FakeClock clock() {
    return clock;
  }
}
