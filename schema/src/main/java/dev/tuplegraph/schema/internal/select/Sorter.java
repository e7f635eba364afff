package dev.tuplegraph.schema.internal.select;

import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.expr.ValueOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A compiled order. It sorts stably, and holds no more rows than are to be kept.
 *
 * @param <R> the source's rows
 */
public final class Sorter<R> {
  private final List<Field<R>> fields = new ArrayList<>();
  private final List<Comparator<Object>> orders = new ArrayList<>();
  private final List<SortKey> keys;

  public Sorter(List<SortKey> keys, Compiler<R> compiler) {
    this.keys = keys;
    for (SortKey key : keys) {
      Field<R> field = compiler.field(key.term());
      Comparator<Object> order = ValueOrder.of(field.type(), key.term());
      fields.add(field);
      orders.add(key.descending() ? order.reversed() : order);
    }
  }

  /** One field for each sort key. */
  public List<Field<R>> fields() {
    return fields;
  }

  /** The place of a row in the order: its value for each sort key. */
  public @Nullable Object[] position(R row) {
    return Field.readAll(fields, row);
  }

  public int compare(@Nullable Object[] a, @Nullable Object[] b) {
    return compare(a, b, a.length);
  }

  /** Compares two positions by their first {@code length} sort keys. */
  private int compare(@Nullable Object[] a, @Nullable Object[] b, int length) {
    for (int i = 0; i < length; i++) {
      Object x = a[i];
      Object y = b[i];
      if (x != null && y != null) {
        int order = orders.get(i).compare(x, y);
        if (order != 0) {
          return order;
        }
      } else if (x != null || y != null) {
        return (x == null) == keys.get(i).nullsBefore() ? -1 : 1;
      }
    }
    return 0;
  }

  /**
   * Returns the first {@code keep} rows in order. What is held is the result of {@code hold}, so a
   * source may reuse its row object.
   */
  public <V> List<V> first(Iterator<R> rows, long keep, Function<R, V> hold) {
    Comparator<Held<V>> order =
        (a, b) -> {
          int byKeys = compare(a.position, b.position);
          return byKeys != 0 ? byKeys : Long.compare(a.arrival, b.arrival);
        };
    List<Held<V>> held = new ArrayList<>();
    long arrival = 0;
    while (arrival < keep && rows.hasNext()) {
      R row = rows.next();
      held.add(new Held<>(position(row), arrival++, hold.apply(row)));
    }
    if (keep > 0 && rows.hasNext()) {
      PriorityQueue<Held<V>> worstFirst = new PriorityQueue<>(held.size(), order.reversed());
      worstFirst.addAll(held);
      held.clear();
      while (rows.hasNext()) {
        R row = rows.next();
        @Nullable Object[] position = position(row);
        if (compare(position, worstFirst.element().position) < 0) {
          worstFirst.remove();
          worstFirst.add(new Held<>(position, arrival++, hold.apply(row)));
        }
      }
      held.addAll(worstFirst);
    }
    held.sort(order);
    List<V> values = new ArrayList<>(held.size());
    held.forEach(each -> values.add(each.value));
    return values;
  }

  /**
   * Sorts rows that already arrive in order of the first {@code presorted} keys, one run of ties at
   * a time, and gives the first {@code keep}.
   */
  public Iterator<R> firstOfRuns(Iterator<R> rows, int presorted, long keep) {
    if (presorted == 0) {
      return first(rows, keep, Function.identity()).iterator();
    }
    return Iterators.flatten(
        new Supplier<@Nullable List<R>>() {
          private @Nullable R ahead;
          private long left = keep;

          @Override
          public @Nullable List<R> get() {
            if (left == 0 || peek() == null) {
              return null;
            }
            @Nullable Object[] start = position(Objects.requireNonNull(ahead));
            List<R> run = first(Iterators.generate(() -> nextTie(start)), left, row -> row);
            left -= run.size();
            return run;
          }

          private @Nullable R peek() {
            if (ahead == null && rows.hasNext()) {
              ahead = rows.next();
            }
            return ahead;
          }

          private @Nullable R nextTie(@Nullable Object[] start) {
            R row = peek();
            if (row == null || compare(position(row), start, presorted) != 0) {
              return null;
            }
            ahead = null;
            return row;
          }
        });
  }

  private record Held<V>(@Nullable Object[] position, long arrival, V value) {}
}
