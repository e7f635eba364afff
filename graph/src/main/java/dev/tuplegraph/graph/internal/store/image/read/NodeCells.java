package dev.tuplegraph.graph.internal.store.image.read;

import dev.tuplegraph.graph.internal.store.image.Adjacency;
import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.KeyList;
import dev.tuplegraph.graph.internal.store.image.Slots;
import dev.tuplegraph.graph.internal.store.image.TypeImage;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Where the values of some nodes are in the image, for reading a column of all at once. */
public final class NodeCells {
  /** The node is of another type, has changed, or is none at all. */
  public static final int ELSEWHERE = -1;

  /** It is expired or soft-deleted. */
  public static final int HIDDEN = -2;

  /** It is visible, but not of the subtype that was asked for. */
  public static final int OTHER_SUBTYPE = -3;

  private final TypeView type;

  /** For each node, its rank or its place, or one of the constants. */
  private final int[] at;

  private final boolean byPlace;
  private final boolean consecutive;
  private int @Nullable [] ranks;

  private NodeCells(TypeView type, int[] at, boolean byPlace, boolean consecutive) {
    this.type = type;
    this.at = at;
    this.byPlace = byPlace;
    this.consecutive = consecutive && at.length > 0;
    this.ranks = byPlace ? null : at;
  }

  /**
   * The cells of nodes by number, for a variable of {@code wanted}, which is of the type's
   * hierarchy.
   */
  public static NodeCells of(TypeView type, int[] numbers, TypeDef wanted, boolean withDeleted) {
    int base = type.section.base();
    int size = type.section.size();
    int[] at = new int[numbers.length];
    for (int i = 0; i < at.length; i++) {
      int rank = numbers[i] - base;
      at[i] = rank >= 0 && rank < size ? rank : ELSEWHERE;
    }
    Delta delta = type.delta;
    for (int i = 0; delta != null && i < at.length; i++) {
      if (at[i] >= 0 && delta.mayHaveChanged(at[i]) && type.state(numbers[i]) != null) {
        at[i] = ELSEWHERE;
      }
    }
    for (int i = type.isWritten() ? 0 : at.length; i < at.length; i++) {
      at[i] = at[i] >= 0 && type.wrote(type.section.data().keys().key(at[i])) ? ELSEWHERE : at[i];
    }
    if (type.view.records) {
      record(type, at.clone(), false);
    }
    if (wanted instanceof TableDef table && (type.section.canHide() || table.parent() != null)) {
      hide(type, at, table, withDeleted);
    }
    return new NodeCells(type, at, false, areConsecutive(at));
  }

  /**
   * The cells of relations by their places in lists, which the transaction must not have written
   * to.
   */
  public static NodeCells at(TypeView type, int[] places) {
    int[] at = new int[places.length];
    for (int i = 0; i < at.length; i++) {
      at[i] = Math.max(places[i], ELSEWHERE);
    }
    if (type.view.records) {
      record(type, at, true);
    }
    return new NodeCells(type, at, true, areConsecutive(at));
  }

  private static boolean areConsecutive(int[] at) {
    int differs = at.length == 0 || at[0] < 0 ? 1 : 0;
    for (int i = 1; i < at.length; i++) {
      differs |= at[i] - at[i - 1] - 1;
    }
    return differs == 0;
  }

  private static void record(TypeView type, int[] at, boolean byPlace) {
    IntPredicate needed =
        cell -> cell >= 0 && (byPlace || cell < type.scannedFrom || cell >= type.scannedTo);
    if (Arrays.stream(at).anyMatch(needed)) {
      KeyList keys = type.section.data().keys();
      type.view.defer(
          at.length,
          () ->
              Arrays.stream(at)
                  .filter(needed)
                  .forEach(
                      cell ->
                          type.recordRead(keys.key(byPlace ? type.section.rankAt(cell) : cell))));
    }
  }

  private static void hide(TypeView type, int[] at, TableDef wanted, boolean withDeleted) {
    TypeImage data = type.section.data();
    Longs deadlines = data.header(TypeImage.Header.DEADLINE);
    Longs deleted = data.header(TypeImage.Header.DELETED);
    Longs subtypes = data.header(TypeImage.Header.SUBTYPE);
    Catalog catalog = type.view.image.catalog();
    for (int i = 0; i < at.length; i++) {
      int rank = at[i];
      if (rank < 0) {
        continue;
      }
      if ((!withDeleted && deleted.get(rank) != 0) || type.view.isPast(deadlines.get(rank))) {
        at[i] = HIDDEN;
      } else if (wanted.parent() != null) {
        TypeDef own = catalog.typeById(subtypes.getInt(rank));
        at[i] = own != null && own.isA(wanted) ? rank : OTHER_SUBTYPE;
      }
    }
  }

  public TypeView type() {
    return type;
  }

  /**
   * For each node, a number that is not negative if its values are here, or else a constant.
   * Shared.
   */
  public int[] states() {
    return at;
  }

  /** The numbers of the nodes that an arrow leads to from one node whose values are here. */
  int[] targets(int arrow, int node) {
    return byPlace ? type.targetsAt(arrow, at[node]) : type.section.targets(arrow, at[node]);
  }

  /** As {@link #states}, where the numbers are ranks. */
  public int[] ranks() {
    if (ranks == null) {
      ranks = new int[at.length];
      for (int i = 0; i < at.length; i++) {
        ranks[i] = at[i] < 0 ? at[i] : type.section.rankAt(at[i]);
      }
    }
    return ranks;
  }

  /** The longs of the packed column at a position; zero for the nodes that are not here. */
  public long[] longs(int position) {
    Longs own = ((ImageColumn.Packed) Objects.requireNonNull(type.column(position))).longs();
    return gather(own, lists -> lists.columns()[position]);
  }

  /**
   * The node that a single arrow leads to from each; -1 where there is none, or the node is not
   * here.
   */
  public int[] targets(int arrow) {
    long[] slots =
        gather(type.section.data().targets().get(arrow).slots(), lists -> lists.others()[arrow]);
    Slots numbers = type.section.slots(arrow);
    int[] targets = new int[at.length];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = at[i] < 0 ? -1 : numbers.number((int) slots[i]);
    }
    return targets;
  }

  private long[] gather(Longs byRank, Function<Adjacency, @Nullable Longs> copy) {
    long[] longs = new long[at.length];
    if (!byPlace && consecutive) {
      byRank.read(at[0], at.length, longs, 0);
      return longs;
    }
    Longs copied = null;
    int first = 0;
    int end = 0;
    for (int i = 0; i < at.length; i++) {
      int cell = at[i];
      if (cell < 0) {
        continue;
      } else if (byPlace && (cell < first || cell >= end)) {
        int arrow = type.section.arrowAt(cell);
        first = type.section.firstPlace(arrow);
        end = type.section.firstPlace(arrow + 1);
        copied = copy.apply(type.section.data().lists().get(arrow));
        if (copied != null && consecutive && i == 0 && at[at.length - 1] < end) {
          copied.read(cell - first, at.length, longs, 0);
          break;
        }
      }
      longs[i] = copied != null ? copied.get(cell - first) : byRank.get(ranks()[i]);
    }
    return longs;
  }

  /** The ids of relations; null for those that are not here. */
  public @Nullable Object[] ids() {
    int[] byRank = ranks();
    @Nullable Object[] ids = new Object[at.length];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = at[i] < 0 ? null : type.idOf(type.section.base() + byRank[i]);
    }
    return ids;
  }

  /** The values of a column that the image has; null for the nodes that are not here. */
  public @Nullable Object[] values(int position) {
    ImageColumn column = Objects.requireNonNull(type.column(position));
    @Nullable Object[] values = new Object[at.length];
    if (column instanceof ImageColumn.Coded coded) {
      @Nullable Object[] known = coded.dictionary().values();
      long[] codes = longs(position);
      for (int i = 0; i < values.length; i++) {
        values[i] = at[i] < 0 ? null : known[(int) codes[i]];
      }
    } else if (column instanceof ImageColumn.Numbers numbers) {
      long[] longs = longs(position);
      for (int i = 0; i < values.length; i++) {
        values[i] = at[i] < 0 ? null : numbers.valueOf(longs[i]);
      }
    } else {
      int[] byRank = ranks();
      for (int i = 0; i < values.length; i++) {
        values[i] = at[i] < 0 ? null : column.value(byRank[i]);
      }
    }
    return values;
  }
}
