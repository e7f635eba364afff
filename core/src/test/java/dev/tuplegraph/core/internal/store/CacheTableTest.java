package dev.tuplegraph.core.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.internal.key.KeyWriter;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CacheTableTest {
  private static final Object FORM = new Object();
  private static final int BUDGET = 64 << 10;

  private final CacheTable table = new CacheTable(BUDGET);

  private void offer(int key, int hash, long value, long version, int bytes) {
    table.offer(new CacheTable.Entry(KeyWriter.encode(key), hash, FORM, value, version, bytes));
  }

  private Object find(int key, int hash, long version) {
    CacheTable.Entry entry = table.find(KeyWriter.encode(key), hash, FORM, version);
    return entry == null ? null : entry.value;
  }

  /** A key's value is the version that last changed it. Many keys share a hash or a slot. */
  @Test
  void whatIsFoundIsWhatThatSnapshotHolds() {
    Random random = new Random(7);
    List<TreeSet<Long>> changes =
        Stream.generate(() -> new TreeSet<>(Set.of(0L))).limit(900).toList();
    long latest = 0;
    int hits = 0;
    for (int step = 0; step < 200_000; step++) {
      int key = random.nextInt(1 + random.nextInt(changes.size()));
      int hash = key / 2 * 3;
      long snapshot = Math.max(0, latest - (random.nextBoolean() ? 0 : random.nextInt(500)));
      long truth = changes.get(key).floor(snapshot);
      if (step % 9973 == 0) {
        long version = ++latest;
        changes.forEach(history -> history.add(version));
        table.touchAll(version);
      } else if (random.nextInt(10) == 0) {
        changes.get(key).add(++latest);
        table.touch(hash, latest);
      } else if (find(key, hash, snapshot) instanceof Long found) {
        assertThat(found).isEqualTo(truth);
        hits++;
      } else {
        offer(key, hash, truth, snapshot, random.nextInt(100));
      }
    }
    assertThat(hits).isGreaterThan(10_000);
  }

  @Test
  void itStaysWithinItsBudgetAndKeepsWhatIsInUse() {
    offer(0, 0, 0, 1, 1000);
    for (int key = 1; key < 5000; key++) {
      assertThat(find(0, 0, 1)).isNotNull();
      offer(key, key * 31, key, 1, 1000);
    }
    long kept = IntStream.range(0, 5000).filter(key -> find(key, key * 31, 1) != null).count();
    assertThat(kept).isBetween(BUDGET / 2000L, BUDGET / 1000L);
  }
}
