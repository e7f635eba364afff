package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.graph.internal.store.image.Adjacency;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.TargetSlots;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns one arrow round, by a counting sort. It takes as many lists at a time as fit its memory,
 * and reads the holders from start to end for each such group.
 */
final class AdjacencyWriter {
  /** The other players are copied only for so many roles, since each role copies all the others. */
  private static final int MOST_ROLES = 3;

  private static final int MOST_COLUMNS = 4;

  private final TargetSlots own;
  private final int holders;
  private final Runnable checkpoint;

  /** What is copied next to the lists, by rank, and where it goes. */
  private final List<Longs> sources = new ArrayList<>();

  private final List<Longs.Writer> copies = new ArrayList<>();

  /** By arrow and by column, its place among the sources, or -1. */
  private final int[] others;

  private final int[] columns;
  private final Longs.Writer starts;
  private final Longs.Writer ranks;
  private final Longs.Writer byOther;
  private final Longs.Writer byOtherStarts;

  AdjacencyWriter(
      PageFile file,
      boolean copying,
      List<TargetSlots> targets,
      @Nullable ImageColumn[] values,
      int arrow,
      Runnable checkpoint) {
    this.own = targets.get(arrow);
    this.holders = own.starts() == null ? own.slots().size() : own.starts().size() - 1;
    this.checkpoint = checkpoint;
    this.others = new int[targets.size()];
    this.columns = new int[values.length];
    for (int other = 0; other < others.length; other++) {
      TargetSlots far = targets.get(other);
      boolean copied =
          copying && other != arrow && far.starts() == null && others.length <= MOST_ROLES;
      others[other] = copied ? copy(far.slots()) : -1;
    }
    int most = sources.size() + MOST_COLUMNS;
    for (int position = 0; position < columns.length; position++) {
      columns[position] =
          copying && sources.size() < most && values[position] instanceof ImageColumn.Packed packed
              ? copy(packed.longs())
              : -1;
    }
    sources.forEach(source -> copies.add(new Longs.Writer(file)));
    starts = new Longs.Writer(file);
    ranks = new Longs.Writer(file);
    byOther = new Longs.Writer(file);
    byOtherStarts = new Longs.Writer(file);
  }

  private int copy(Longs source) {
    sources.add(source);
    return sources.size() - 1;
  }

  Adjacency write(int slots, long workBytes) {
    int mostSlots = (int) Math.min(workBytes / 4 / Integer.BYTES, Integer.MAX_VALUE / 2);
    int entryBytes = Integer.BYTES + Long.BYTES * sources.size();
    long mostEntries = workBytes * 3 / 4 / entryBytes;
    for (int first = 0; first < slots; first += Math.min(mostSlots, slots - first)) {
      int[] sizes = count(first, Math.min(mostSlots, slots - first));
      for (int from = 0, to; from < sizes.length; from = to) {
        long entries = sizes[from];
        for (to = from + 1; to < sizes.length && entries + sizes[to] <= mostEntries; to++) {
          entries += sizes[to];
        }
        if (entries > mostEntries
            && entries * (entryBytes + Long.BYTES) > Runtime.getRuntime().maxMemory() / 8) {
          throw new Unfit("one node has " + entries + " links, which is too many for this heap");
        }
        writeGroup(first + from, Arrays.copyOfRange(sizes, from, to), (int) entries);
      }
    }
    starts.add(ranks.size());
    List<Longs> copied = copies.stream().map(Longs.Writer::finish).toList();
    return new Adjacency(
        starts.finish(),
        ranks.finish(),
        pick(copied, others),
        pick(copied, columns),
        byOther.finish(),
        byOtherStarts.finish());
  }

  private static @Nullable Longs[] pick(List<Longs> copied, int[] places) {
    return Arrays.stream(places)
        .mapToObj(at -> at < 0 ? null : copied.get(at))
        .toArray(Longs[]::new);
  }

  private int[] count(int firstSlot, int slots) {
    int[] sizes = new int[slots];
    long[] page = new long[Longs.PAGE];
    for (int from = 0; from < own.slots().size(); from += Longs.PAGE) {
      checkpoint.run();
      own.slots().peekPage(from, page);
      for (int i = 0, end = Math.min(Longs.PAGE, own.slots().size() - from); i < end; i++) {
        int slot = (int) page[i] - firstSlot;
        if (slot >= 0 && slot < slots) {
          sizes[slot]++;
        }
      }
    }
    return sizes;
  }

  /** {@code next} holds the size of each list, and is used up. */
  private void writeGroup(int firstSlot, int[] next, int entries) {
    for (int slot = 0, at = 0; slot < next.length; slot++) {
      int size = next[slot];
      next[slot] = at;
      at += size;
    }
    int[] holderRanks = new int[entries];
    long[][] values = new long[sources.size()][entries];
    scatter(firstSlot, next, holderRanks, values);
    boolean sorts = Arrays.stream(others).anyMatch(at -> at >= 0);
    for (int slot = 0, start = 0; slot < next.length; start = next[slot++]) {
      starts.add((long) ranks.size() + start);
      byOtherStarts.add(byOther.size());
      if (sorts && next[slot] - start >= Adjacency.LONG_LIST) {
        writeOrder(values[0], start, next[slot]);
      }
    }
    for (int rank : holderRanks) {
      ranks.add(rank);
    }
    for (int source = 0; source < values.length; source++) {
      Longs.Writer copy = copies.get(source);
      for (long value : values[source]) {
        copy.add(value);
      }
    }
  }

  private void scatter(int firstSlot, int[] next, int[] holderRanks, long[][] values) {
    long[] slots = new long[Longs.PAGE];
    long[][] pages = new long[sources.size()][Longs.PAGE];
    for (int from = 0; from < holders; from += Longs.PAGE) {
      checkpoint.run();
      if (own.starts() == null) {
        own.slots().peekPage(from, slots);
      }
      for (int source = 0; source < pages.length; source++) {
        sources.get(source).peekPage(from, pages[source]);
      }
      for (int i = 0, end = Math.min(Longs.PAGE, holders - from); i < end; i++) {
        int[] several = own.starts() == null ? null : own.of(from + i);
        for (int each = 0; each < (several == null ? 1 : several.length); each++) {
          int slot = (several == null ? (int) slots[i] : several[each]) - firstSlot;
          if (slot >= 0 && slot < next.length) {
            int entry = next[slot]++;
            holderRanks[entry] = from + i;
            for (int source = 0; source < pages.length; source++) {
              values[source][entry] = pages[source][i];
            }
          }
        }
      }
    }
  }

  private void writeOrder(long[] otherSlots, int start, int end) {
    long[] order = new long[end - start];
    for (int i = 0; i < order.length; i++) {
      order[i] = otherSlots[start + i] << Integer.SIZE | i;
    }
    Arrays.sort(order);
    for (long entry : order) {
      byOther.add(entry & Integer.MAX_VALUE);
    }
  }
}
