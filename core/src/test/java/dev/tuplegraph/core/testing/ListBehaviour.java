package dev.tuplegraph.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.AtomicOperation;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Listing;
import dev.tuplegraph.core.Selector;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Listing, counting and deleting by selector. */
public interface ListBehaviour extends KvFixture {
  private void fill(Key prefix, int count) {
    AtomicOperation fill = kv().atomic();
    IntStream.range(0, count).forEach(i -> fill.set(prefix.append(i), i));
    fill.commit();
  }

  @Test
  default void noBoundOrCursorWidensAPrefix() {
    Key prefix = Key.of("a", "b");
    Key inside = Key.of("a", "b", 1);
    Key escaped = Key.of("a", "b\0z");
    List.of(A, prefix, inside, escaped, Key.of("a", "bc")).forEach(key -> kv().set(key, 1));
    Selector base = Selector.prefix(prefix);
    for (int first : new int[] {0x00, 0x01, 0xfe, 0xff}) {
      String cursor = Base64.getUrlEncoder().encodeToString(new byte[] {(byte) first, -1});
      assertThat(kv().keys(base.after(cursor))).isSubsetOf(inside);
      assertThat(kv().keys(base.after(cursor).reverse())).isSubsetOf(inside);
    }
    assertThat(kv().keys(base.from(prefix.append(0)).reverse())).containsExactly(inside);
    assertThat(kv().keys(base.until(prefix.append(true)))).containsExactly(inside);
    assertThatThrownBy(() -> base.until(escaped)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> base.from(A)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  default void aPageThatEndsOnTheRangesStartResumes() {
    kv().atomic().set(A, 0).set(A.append(1), 1).commit();
    Selector range = Selector.range(A, A.append(9));
    String cursor = kv().keys(range.limit(1)).page().cursor().orElseThrow();
    assertThat(kv().keys(range.after(cursor))).containsExactly(A.append(1));
    assertThat(kv().keys(range.after(cursor).reverse())).isEmpty();
  }

  @Test
  default void aCursorResumesAfterANegativeNan() {
    Key nan = Key.of(Double.longBitsToDouble(0xfff8000000000000L));
    kv().atomic().set(nan, 0).set(Key.of(-1.0), 1).commit();
    Listing<Key> keys = kv().keys(ALL);
    assertThat(keys).startsWith(nan);
    assertThat(kv().keys(ALL.after(keys.cursorAfter(nan)))).containsExactly(Key.of(-1.0));
  }

  @Test
  default void anIterationReadsOneSnapshot() {
    fill(A, 300);
    Iterator<Key> keys = kv().keys(ALL).iterator();
    keys.next();
    kv().deleteAll(ALL);
    List<Key> rest = new ArrayList<>();
    keys.forEachRemaining(rest::add);
    assertThat(rest).hasSize(299);
    assertThat(keys.hasNext()).isFalse();
  }

  @Test
  default void countAndDeleteAllObeyTheWholeSelector() {
    fill(A, 10);
    kv().set(A, "the prefix itself");
    Selector under = Selector.prefix(A);
    assertThat(kv().count(under.limit(3))).isEqualTo(3);
    kv().deleteAll(under.reverse().limit(3));
    kv().deleteAll(Selector.range(A.append(1), A.append(6)));
    assertThat(kv().keys(ALL)).containsExactly(A, A.append(0), A.append(6));
    assertThat(kv().count(under)).isEqualTo(2);
  }
}
