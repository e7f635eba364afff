package dev.tuplegraph.graph.internal.store.image.read;

import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.image.Adjacency;
import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.image.Slots;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * For each node, the holders that lead to it by one arrow, in key order; or else where those lead
 * by another. It knows nothing of the transaction's own writes, and records no read.
 */
public final class HolderLists implements Neighbours.Source {
  /** Stands for the holders themselves, in the place of an arrow. */
  public static final int HOLDERS = -1;

  private static final int PAGE = 4096;
  private static final int CROWD = 256;
  private static final int PREFETCHED = 64;

  private final TypeView type;
  private final int own;
  private final int far;
  private final Adjacency lists;
  private final int firstPlace;
  private final Slots ownSlots;
  private final @Nullable Slots farSlots;
  private final int bound;

  /** Whether the image has the order of the neighbours in each long list. */
  private final boolean hasOrder;

  /** Has one neighbour for each entry; null if they have to be looked up holder by holder. */
  private final @Nullable Longs direct;

  public HolderLists(TypeView type, int own, int far) {
    this.type = type;
    this.own = own;
    this.far = far;
    this.lists = type.section.data().lists().get(own);
    this.firstPlace = type.section.firstPlace(own);
    this.direct = far == HOLDERS ? lists.holders() : isRequired(far) ? lists.others()[far] : null;
    this.ownSlots = type.section.slots(own);
    this.farSlots = far == HOLDERS ? null : type.section.slots(far);
    this.bound = farSlots == null ? type.section.base() + type.section.size() : farSlots.bound();
    this.hasOrder =
        direct != null
            && farSlots != null
            && farSlots.keepsOrder()
            && isSorted(far, Adjacency.LONG_LIST);
  }

  private boolean isRequired(int arrow) {
    return type.section.arrows().get(arrow).declared() instanceof RoleDef role
        && role.minPlayers() > 0;
  }

  @Override
  public TypeView origin() {
    return type;
  }

  @Override
  public int bound() {
    return bound;
  }

  @Override
  public void read(int place, int count, int[] nodes, int at) {
    if (farSlots == null) {
      lists.holders().read(place - firstPlace, count, type.section.base(), nodes, at);
    } else {
      farSlots.read(Objects.requireNonNull(direct), place - firstPlace, count, nodes, at);
    }
  }

  @Override
  public int readNew(int place, int count, long[] seen, int[] nodes, int at) {
    return farSlots == null
        ? lists.holders().readNew(place - firstPlace, count, type.section.base(), seen, nodes, at)
        : farSlots.readNew(
            Objects.requireNonNull(direct), place - firstPlace, count, seen, nodes, at);
  }

  /**
   * Has the processor fetch the starts of some of its lists together, and not one after another.
   */
  void prefetch(Neighbours[] pages) {
    int sum = 0;
    for (int i = 0; direct != null && i < Math.min(pages.length, PREFETCHED); i++) {
      sum +=
          pages[i].size() > 0 && pages[i].isStretchOf(type)
              ? direct.touch(pages[i].place(0) - firstPlace)
              : 0;
    }
    // The compiler would drop reads whose result goes nowhere.
    type.touched = sum;
  }

  /** How many holders the image has for a node, whatever has changed since. */
  public int roughSize(int node) {
    int slot = ownSlots.slot(node);
    long bounds = slot < 0 ? 0 : lists.starts().getTwo(slot);
    return (int) bounds - (int) (bounds >>> Integer.SIZE);
  }

  /**
   * Whether so many of a node's holders have changed that its first few are quicker to find by key.
   */
  public boolean isCrowded(int node) {
    Delta.Holders changed = type.delta == null ? null : type.delta.holders(own, node);
    return changed != null && changed.count() > CROWD;
  }

  /** The first page of a node's list. */
  public Neighbours of(int node) {
    int slot = ownSlots.slot(node);
    long bounds = slot < 0 ? 0 : lists.starts().getTwo(slot);
    int start = (int) (bounds >>> Integer.SIZE);
    int end = (int) bounds;
    ListEdits edits = type.delta == null ? null : ListEdits.of(type, own, node, start, end);
    type.noteList(node, firstPlace + start, firstPlace + end);
    Neighbours first =
        edits == null && direct != null && end - start <= PAGE
            ? new Neighbours(this, firstPlace + start, end - start)
            : page(start, end, edits, 0);
    return end - start >= Adjacency.LONG_LIST && hasOrder
        ? first.sortedBy(() -> sorted(slot, start, end, edits))
        : first;
  }

  private boolean isSorted(int arrow, int size) {
    return size >= Adjacency.LONG_LIST && arrow >= 0 && arrow == Adjacency.sortedBy(lists.others());
  }

  private Neighbours page(int start, int end, @Nullable ListEdits edits, int firstEdit) {
    int to = start + Math.min(PAGE, end - start);
    int edit = firstEdit;
    while (edits != null && edit < edits.size && (to == end || edits.entries[edit] < to)) {
      edit++;
    }
    Neighbours page;
    if (edit == firstEdit && direct != null) {
      page = to == start ? Neighbours.NONE : new Neighbours(this, firstPlace + start, to - start);
    } else {
      ListBuilder out = new ListBuilder(to - start + edit - firstEdit);
      int next = start;
      for (int i = firstEdit; edits != null && i < edit; i++) {
        addRun(out, next, edits.entries[i]);
        next = Math.max(next, edits.entries[i] + (edits.leaves[i] ? 1 : 0));
        if (edits.joins[i] != ListEdits.NO_HOLDER) {
          add(out, ~edits.joins[i]);
        }
      }
      addRun(out, next, to);
      page = out.build();
    }
    int nextEdit = edit;
    return to == end ? page : page.followedBy(() -> page(to, end, edits, nextEdit));
  }

  private void addRun(ListBuilder out, int from, int to) {
    if (direct != null && to > from) {
      out.addAll(new Neighbours(this, firstPlace + from, to - from), 0, to - from);
    }
    for (int entry = from; direct == null && entry < to; entry++) {
      add(out, firstPlace + entry);
    }
  }

  private void add(ListBuilder out, int place) {
    if (far == HOLDERS) {
      out.add(type.holder(place), type, place);
      return;
    }
    for (int target : type.targetsAt(far, place)) {
      out.add(target, type, place);
    }
  }

  private int[] sorted(int slot, int start, int end, @Nullable ListEdits edits) {
    int[] nodes = new int[end - start];
    int[] order = new int[nodes.length];
    read(firstPlace + start, nodes.length, nodes, 0);
    lists.byOther().read(lists.byOtherStarts().getInt(slot), order.length, 0, order, 0);
    ListBuilder joined = new ListBuilder(0);
    for (int i = 0; edits != null && i < edits.size; i++) {
      if (edits.leaves[i]) {
        nodes[edits.entries[i] - start] = -1;
      }
      if (edits.joins[i] != ListEdits.NO_HOLDER) {
        add(joined, ~edits.joins[i]);
      }
    }
    int[] more = joined.build().sorted();
    int[] all = new int[nodes.length + more.length];
    int count = 0;
    int taken = 0;
    for (int entry : order) {
      int node = nodes[entry];
      while (taken < more.length && more[taken] < node) {
        all[count++] = more[taken++];
      }
      all[count] = node;
      count += node < 0 ? 0 : 1;
    }
    while (taken < more.length) {
      all[count++] = more[taken++];
    }
    return count == all.length ? all : Arrays.copyOf(all, count);
  }

  /**
   * The part of a node's list whose holders also lead to {@code other} by an arrow. It is one page
   * unless that arrow is not copied next to the lists.
   */
  public Neighbours between(int node, int arrow, int other) {
    Longs others = lists.others()[arrow];
    if (others == null) {
      return keep(of(node), place -> leadsTo(place, arrow, other));
    }
    int slot = ownSlots.slot(node);
    long bounds = slot < 0 ? 0 : lists.starts().getTwo(slot);
    int start = (int) (bounds >>> Integer.SIZE);
    int end = (int) bounds;
    ListEdits edits = ListEdits.of(type, own, node, start, end);
    type.noteList(node, firstPlace + start, firstPlace + end);
    int sought = type.section.slots(arrow).slot(other);
    ListBuilder out = new ListBuilder(0);
    int edit = 0;
    for (int entry : sought < 0 ? new int[0] : entriesWith(sought, arrow, slot, start, end)) {
      boolean leaves = false;
      for (; edits != null && edit < edits.size && edits.entries[edit] <= entry; edit++) {
        leaves |= edits.leaves[edit] && edits.entries[edit] == entry;
        addIfBetween(out, edits.joins[edit], arrow, other);
      }
      if (!leaves) {
        add(out, firstPlace + entry);
      }
    }
    for (; edits != null && edit < edits.size; edit++) {
      addIfBetween(out, edits.joins[edit], arrow, other);
    }
    return out.build();
  }

  private void addIfBetween(ListBuilder out, int holder, int arrow, int other) {
    if (holder != ListEdits.NO_HOLDER && leadsTo(~holder, arrow, other)) {
      add(out, ~holder);
    }
  }

  /**
   * The entries of one list, ascending, that have a slot in an arrow which is copied next to it.
   */
  private int[] entriesWith(int sought, int arrow, int slot, int start, int end) {
    Longs others = Objects.requireNonNull(lists.others()[arrow]);
    int size = end - start;
    if (!isSorted(arrow, size / 4)) {
      int[] slots = new int[size];
      others.read(start, size, 0, slots, 0);
      int count = 0;
      for (int i = 0; i < size; i++) {
        if (slots[i] == sought) {
          slots[count++] = start + i;
        }
      }
      return Arrays.copyOf(slots, count);
    }
    int first = lists.byOtherStarts().getInt(slot);
    IntUnaryOperator entry = place -> start + lists.byOther().getInt(first + place);
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (others.get(entry.applyAsInt(middle)) < sought) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    int last = low;
    while (last < size && others.get(entry.applyAsInt(last)) == sought) {
      last++;
    }
    int[] entries = new int[last - low];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = entry.applyAsInt(low + i);
    }
    return entries;
  }

  /** Whether the holder at a place leads to a node by an arrow. */
  public boolean leadsTo(int place, int arrow, int node) {
    for (int target : type.targetsAt(arrow, place)) {
      if (target == node) {
        return true;
      }
    }
    return false;
  }

  /** The entries of one of its lists whose places pass a test. */
  public static Neighbours keep(Neighbours list, IntPredicate test) {
    return keepAt(list, (page, index) -> test.test(page.place(index)));
  }

  static Neighbours keepAt(Neighbours list, BiPredicate<Neighbours, Integer> test) {
    ListBuilder kept = new ListBuilder(list.size());
    for (int i = 0; i < list.size(); i++) {
      if (test.test(list, i)) {
        kept.add(list.node(i), list, i);
      }
    }
    Neighbours page = kept.build();
    return list.hasRest()
        ? page.followedBy(() -> keepAt(Objects.requireNonNull(list.rest()), test))
        : page;
  }
}
