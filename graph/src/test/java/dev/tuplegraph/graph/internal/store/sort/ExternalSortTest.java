package dev.tuplegraph.graph.internal.store.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.internal.key.Bytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExternalSortTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {300, 20_000, 8 << 20})
  void agreesWithAStableSortInMemory(int bufferBytes) throws IOException {
    Random random = new Random(7);
    List<SortEntry> expected = new ArrayList<>();
    try (ExternalSort sort = new ExternalSort(folder, bufferBytes)) {
      for (int round = 0; round < 2; round++) {
        for (int i = 0; i < 3000; i++) {
          byte[] value = new byte[i == 500 ? 200_000 : random.nextInt(4)];
          random.nextBytes(value);
          SortEntry entry = new SortEntry(key(random), value, expected.size(), random.nextLong());
          expected.add(entry);
          sort.add(entry.key(), entry.value(), entry.item(), entry.position());
        }
        expected.sort(Comparator.comparing(SortEntry::key, Bytes.ORDER));
        assertThat(text(sort.sorted())).isEqualTo(text(expected.iterator()));
      }
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 20_000, 8 << 20})
  void aCursorKnowsWhatEachKeySharesWithTheOneBefore(int bufferBytes) {
    Random random = new Random(8);
    try (ExternalSort sort = new ExternalSort(folder, bufferBytes)) {
      assertThat(sort.cursor().hasEntry()).isFalse();
      for (int i = 0; i < 20_000; i++) {
        sort.add(Bytes.concat(key(random), key(random)), key(random), i, i);
      }
      byte[] last = new byte[0];
      int count = 0;
      for (SortCursor cursor = sort.cursor(); cursor.hasEntry(); cursor.advance(), count++) {
        int differs = Arrays.mismatch(last, cursor.key());
        assertThat(cursor.sharedLength()).isEqualTo(differs < 0 ? last.length : differs);
        assertThat(Bytes.compare(last, cursor.key())).isNotPositive();
        last = cursor.key();
      }
      assertThat(count).isEqualTo(20_000);
    }
  }

  @Test
  void aMissingFolderIsNamed() {
    try (ExternalSort sort = new ExternalSort(folder.resolve("gone"), 10)) {
      sort.add(new byte[1], new byte[1], 0, 0);
      sort.add(new byte[1], new byte[1], 1, 1);
      assertThatThrownBy(sort::sorted)
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("gone");
    }
  }

  /** Mostly zeros, so that keys tie, share prefixes and look like their own padding. */
  private static byte[] key(Random random) {
    byte[] key = new byte[random.nextInt(18)];
    for (int i = 0; i < key.length; i++) {
      key[i] = (byte) (random.nextInt(6) == 0 ? random.nextInt(3) - 1 : 0);
    }
    return key;
  }

  private static List<String> text(Iterator<SortEntry> entries) {
    List<String> lines = new ArrayList<>();
    entries.forEachRemaining(
        e ->
            lines.add(
                Arrays.toString(e.key())
                    + Arrays.hashCode(e.value())
                    + " "
                    + e.item()
                    + " "
                    + e.position()));
    return lines;
  }
}
