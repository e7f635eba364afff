package dev.tuplegraph.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.AtomicOperation;
import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.U64;
import dev.tuplegraph.core.Versionstamp;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.ExpiryIndex;
import dev.tuplegraph.core.internal.value.Kind;
import dev.tuplegraph.core.internal.value.Values;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expiry, with a clock that the test moves and a sweeper that the test runs. */
public interface ExpiryBehaviour extends KvFixture {
  Duration MINUTE = Duration.ofMinutes(1);

  @Test
  default void anExpiredKeyIsAbsentBeforeAnySweep() {
    Versionstamp stamp = kv().set(A, U64.of(5), MINUTE);
    assertThat(kv().get(A, U64.class).expiresAt()).isEqualTo(clock().instant().plus(MINUTE));
    clock().advance(MINUTE.minusMillis(1));
    assertThat(kv().get(A, U64.class).isPresent()).isTrue();
    clock().advance(Duration.ofMillis(1));
    assertThat(kv().get(A, U64.class).isPresent()).isFalse();
    assertThat(kv().getMany(List.of(A), U64.class)).containsExactly(Entry.absent(A));
    assertThat(kv().keys(ALL)).isEmpty();
    assertThat(kv().count(ALL)).isZero();
    assertThat(kv().expireIn(A, MINUTE)).isFalse();
    assertThat(kv().atomic().check(A, stamp).commit().ok()).isFalse();
    assertThat(kv().atomic().check(A, null).sum(A, 1).commit().ok()).isTrue();
    assertThat(store().sweeper().sweep()).isZero();
    assertThat(kv().get(A, U64.class).value()).isEqualTo(U64.of(1));
  }

  @Test
  default void aLimitCountsOnlyLiveEntries() {
    kv().atomic().set(A, 1, MINUTE).set(B, 2).commit();
    pass(60);
    assertThat(kv().keys(ALL.limit(1))).containsExactly(B);
  }

  @Test
  default void anExtendedKeySurvivesItsFirstDeadline() {
    kv().set(A, "v", MINUTE);
    assertThat(kv().expireIn(A, MINUTE.multipliedBy(2))).isTrue();
    assertThat(stored(ExpiryIndex.ENTRIES.range())).isOne();
    pass(60);
    assertThat(store().sweeper().sweep()).isZero();
    assertThat(kv().get(A, String.class).value()).isEqualTo("v");
    pass(60);
    assertThat(store().sweeper().sweep()).isOne();
    assertThat(stored(KeyRange.TUPLES) + stored(ExpiryIndex.ENTRIES.range())).isZero();
  }

  @Test
  default void aClearedOrOverwrittenExpiryNeverRemovesTheKey() {
    kv().atomic().set(A, 1, MINUTE).set(B, 1, MINUTE).commit();
    assertThat(kv().clearExpiry(A)).isTrue();
    kv().set(B, 2);
    pass(60);
    assertThat(store().sweeper().sweep()).isZero();
    assertThat(kv().list(ALL, Long.class)).extracting(Entry::expiresAt).containsExactly(null, null);
    assertThat(stored(ExpiryIndex.ENTRIES.range())).isZero();
  }

  @Test
  default void aSweepFindsKeysBehindWhereTheLastOneEnded() {
    AtomicOperation fill = kv().atomic();
    IntStream.range(0, 300).forEach(i -> fill.set(A.append(i), i, MINUTE));
    fill.commit();
    pass(600);
    assertThat(store().sweeper().sweep()).isEqualTo(300);
    pass(-300);
    kv().set(B, 1, Duration.ZERO);
    assertThat(store().sweeper().sweep()).isOne();
  }

  @Test
  default void rowsAreSweptOnlyByTheirPurgerAndOneFailureHoldsNoOtherUp() {
    long deadline = clock().millis();
    for (Key key : List.of(A, B)) {
      store()
          .write(
              txn -> {
                txn.data().put(key.encode(), Values.of(Kind.EMPTY, new byte[0], deadline));
                ExpiryIndex.ROWS.move(txn, key.encode(), Values.NEVER, deadline);
                return null;
              });
    }
    assertThat(store().sweeper().sweep()).isZero();
    store()
        .sweeper()
        .purgeRowsWith(
            (txn, keys) -> {
              keys.forEach(txn.data()::delete);
              if (Key.decode(keys.get(0)).equals(A)) {
                throw new InvalidInputException("refused");
              }
            });
    assertThatThrownBy(() -> store().sweeper().sweep()).hasMessage("refused");
    assertThat(stored(KeyRange.subtree(A.encode()))).isOne();
    assertThat(stored(KeyRange.subtree(B.encode()))).isZero();
    assertThat(stored(ExpiryIndex.ROWS.range())).isOne();
  }
}
