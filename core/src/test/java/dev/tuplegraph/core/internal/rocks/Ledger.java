package dev.tuplegraph.core.internal.rocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.Selector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Makes numbered commits of two keys each, and knows which of them a store must hold. */
final class Ledger {
  private static final List<String> SIDES = List.of("left", "right");

  private final Random random;
  private final int maxBytes;
  private final Map<Long, byte[]> tried = new ConcurrentHashMap<>();
  private final Set<Long> acknowledged = ConcurrentHashMap.newKeySet();
  private final AtomicLong numbers = new AtomicLong();

  Ledger(Random random, int maxBytes) {
    this.random = random;
    this.maxBytes = maxBytes;
  }

  void commit(Kv kv, int count) {
    for (int i = 0; i < count; i++) {
      long number = numbers.getAndIncrement();
      byte[] value = new byte[1 + random.nextInt(maxBytes)];
      random.nextBytes(value);
      tried.put(number, value);
      kv.atomic().set(Key.of("left", number), value).set(Key.of("right", number), value).commit();
      acknowledged.add(number);
    }
  }

  /** Every acknowledged commit is there, by each way of reading. */
  void verify(Kv kv) {
    Set<Long> lost = new TreeSet<>(acknowledged);
    lost.removeAll(wholeCommits(kv));
    assertThat(lost).as("lost commits").isEmpty();
    verifyBatch(kv);
  }

  void verifyBatch(Kv kv) {
    List<Key> keys = acknowledged.stream().map(number -> Key.of("left", number)).toList();
    kv.getMany(keys, byte[].class).forEach(this::checked);
  }

  /** The numbers of the stored commits, each of which must be whole and right. */
  Set<Long> wholeCommits(Kv kv) {
    List<Set<Long>> found = new ArrayList<>();
    for (String side : SIDES) {
      Selector all = Selector.prefix(Key.of(side));
      Set<Long> numbersOfSide = new TreeSet<>();
      kv.list(found.isEmpty() ? all : all.reverse(), byte[].class)
          .forEach(entry -> numbersOfSide.add(checked(entry)));
      found.add(numbersOfSide);
    }
    assertThat(found.get(0)).as("the halves of commits").isEqualTo(found.get(1));
    return found.get(0);
  }

  private long checked(Entry<byte[]> entry) {
    long number = ((Number) entry.key().parts().get(1)).longValue();
    assertThat(Arrays.equals(entry.value(), tried.get(number))).as("%s", entry.key()).isTrue();
    return number;
  }
}
