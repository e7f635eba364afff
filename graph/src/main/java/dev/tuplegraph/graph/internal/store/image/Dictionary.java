package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.graph.internal.store.page.Blobs;
import dev.tuplegraph.graph.internal.store.page.Cached;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.expr.ValueOrder;
import dev.tuplegraph.schema.internal.type.HeapSize;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The different values of a {@link ImageColumn.Coded}, null among them if it occurs. Thread-safe.
 */
public final class Dictionary {
  private final Blobs items;
  private final Cached<@Nullable Object[]> stored;
  private final Cached<@Nullable Object[]> values;
  private final Cached<int[]> order;

  /** {@code type} must be one whose values nobody can change. */
  public Dictionary(Blobs items, ColumnType<?> type) {
    this.items = items;
    this.stored = cached(items::item);
    this.values = cached(code -> ImageColumn.decode(type, items.item(code)));
    this.order = new Cached<>(items.file(), () -> sort(type), all -> Integer.BYTES * all.length);
  }

  private Cached<@Nullable Object[]> cached(IntFunction<@Nullable Object> read) {
    return new Cached<>(
        items.file(),
        () -> IntStream.range(0, size()).mapToObj(read).toArray(),
        all -> (int) HeapSize.ofAll(all));
  }

  public int size() {
    return items.size();
  }

  Blobs items() {
    return items;
  }

  @Nullable Object[] stored() {
    return stored.get();
  }

  /** The value of each code. Nobody may change the array. */
  public @Nullable Object[] values() {
    return values.get();
  }

  /**
   * For each code, a number that sorts as its value does, or -1 for null. The type must have an
   * order.
   */
  int[] order() {
    return order.get();
  }

  private int[] sort(ColumnType<?> type) {
    @Nullable Object[] all = values();
    Map<Object, Integer> places = new TreeMap<>(ValueOrder.of(type, type.name()));
    Arrays.stream(all).filter(Objects::nonNull).forEach(value -> places.put(value, 0));
    int next = 0;
    for (Map.Entry<Object, Integer> place : places.entrySet()) {
      place.setValue(next++);
    }
    return Arrays.stream(all)
        .mapToInt(value -> value == null ? -1 : Objects.requireNonNull(places.get(value)))
        .toArray();
  }
}
