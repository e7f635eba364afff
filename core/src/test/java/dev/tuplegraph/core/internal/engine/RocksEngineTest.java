package dev.tuplegraph.core.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.store.Engines;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.core.internal.value.Values;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RocksEngineTest extends LocalEngineContract {
  @TempDir Path folder;

  @Override
  protected Engine openEmpty(StoreOptions options) {
    return Engines.open(folder, options);
  }

  /** Reopening replays the log into a table file. */
  @Override
  protected void settle() {
    store.close();
    store = Store.open(openEmpty(store.options()), store.options());
  }

  @Test
  void versionstampsAndSequencesGrowAcrossReopening() {
    Txn before = store.write(this::drawId);
    settle();
    Txn after = store.write(this::drawId);
    assertThat(Bytes.compare(after.versionstamp(), before.versionstamp())).isPositive();
    assertThat(stored(key("id"))).isEqualTo(2);
  }

  private Txn drawId(Txn txn) {
    txn.data().put(key("id"), Values.ofU64(store.sequences().next(txn, "s")));
    return txn;
  }
}
