package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import dev.tuplegraph.graph.internal.store.page.Blobs;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Comparison;
import dev.tuplegraph.schema.internal.expr.Numeric;
import dev.tuplegraph.schema.internal.type.NumberTypes;
import dev.tuplegraph.schema.internal.type.TextType;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A criterion that one packed column of the image decides, as a test of that column's longs. A
 * coded column is tested once for each different value, by the criterion's own predicate.
 */
final class ColumnSieve {
  private static final byte UNKNOWN = 0;
  private static final byte FAILS = 2;
  private static final byte HOLDS = 3;

  private final Criterion criterion;
  private final ImageColumn.Packed column;
  private final OneValue tuple;

  /** By code; null unless the column has a dictionary. */
  private final byte @Nullable [] verdicts;

  /**
   * For a comparison of integers with a constant, the longs from {@code least} to {@code most}
   * pass.
   */
  private boolean isRange;

  private long least = Long.MIN_VALUE;
  private long most = Long.MAX_VALUE;

  private ColumnSieve(Run run, Criterion criterion, ImageColumn.Packed column) {
    this.criterion = criterion;
    this.column = column;
    this.tuple = new OneValue(run);
    this.verdicts =
        column instanceof ImageColumn.Coded coded ? new byte[coded.dictionary().size()] : null;
    if (column instanceof ImageColumn.Numbers numbers
        && Numeric.of(numbers.type()) == Numeric.INTEGER
        && criterion.clause() instanceof Clause.Compare compare
        && StoredColumn.of(compare.left()) != null
        && compare.comparison() != Comparison.NE
        && compare.right().isGiven()
        && NumberTypes.isSmallInteger(run.valueOf(compare.right()))) {
      bound(compare.comparison(), ((Number) run.valueOf(compare.right())).longValue());
    }
  }

  private void bound(Comparison how, long constant) {
    isRange = constant != Long.MIN_VALUE && constant != Long.MAX_VALUE;
    long step = how.holds(0) ? 0 : 1;
    least = how.holds(-1) ? least : constant + step;
    most = how.holds(1) ? most : constant - step;
  }

  /** Whether the image has a column in a form that is quicker to test again than to remember. */
  static boolean serves(Run run, StoredColumn column) {
    TypeView type = column.position() == StoredColumn.ID ? null : run.view.nodes(column.type());
    return type != null && type.column(column.position()) instanceof ImageColumn.Packed;
  }

  /** The run's one test for a criterion; null unless one packed column of the type decides that. */
  static @Nullable ColumnSieve of(Run run, Criterion criterion, TypeView type) {
    StoredColumn read = criterion.column();
    return read != null
            && read.position() != StoredColumn.ID
            && type.column(read.position()) instanceof ImageColumn.Packed packed
        ? run.keep(criterion, () -> new ColumnSieve(run, criterion, packed))
        : null;
  }

  /**
   * Writes the rows of a batch that meet a criterion, and returns their number; or -1 if it cannot.
   */
  static int select(Batch batch, Criterion criterion, int[] rows) {
    StoredColumn read = criterion.column();
    ImageNodes imaged = read == null ? null : batch.imaged(read);
    ColumnSieve test = imaged == null ? null : of(batch.run, criterion, imaged.cells.type());
    if (read == null || imaged == null) {
      return -1;
    } else if (test == null) {
      return selectTexts(batch.run, criterion, read, imaged, rows);
    }
    long[] longs = imaged.cells.longs(read.position());
    int[] states = imaged.cells.states();
    int count = 0;
    for (int row = 0; row < longs.length; row++) {
      rows[count] = row;
      count +=
          states[row] >= 0 ? test.passes(longs[row]) : test.holds(imaged.otherValue(read, row));
    }
    return count;
  }

  /**
   * A comparison of a column of many different texts with a constant needs none of them decoded.
   */
  private static int selectTexts(
      Run run, Criterion criterion, StoredColumn read, ImageNodes nodes, int[] rows) {
    ImageColumn column =
        read.position() == StoredColumn.ID ? null : nodes.cells.type().column(read.position());
    if (!(column instanceof ImageColumn.Items items && items.type() instanceof TextType)
        || !(criterion.clause() instanceof Clause.Compare compare && compare.right().isGiven())
        || StoredColumn.of(compare.left()) == null
        || !(run.valueOf(compare.right()) instanceof String text)) {
      return -1;
    }
    byte[] sought = text.getBytes(StandardCharsets.UTF_8);
    int[] ranks = nodes.cells.ranks();
    OneValue other = new OneValue(run);
    int count = 0;
    for (int row = 0; row < ranks.length; row++) {
      int side = ranks[row] < 0 ? Blobs.NO_TEXT : items.items().compareText(ranks[row], sought);
      rows[count] = row;
      if (side != Blobs.NO_TEXT) {
        count += compare.comparison().holds(side) ? 1 : 0;
      } else {
        other.value = nodes.otherValue(read, row);
        count += criterion.predicate().test(other) ? 1 : 0;
      }
    }
    return count;
  }

  /** One if a long of the column passes, and otherwise zero, which spares the caller a branch. */
  int passes(long bits) {
    if (verdicts != null) {
      int verdict = verdicts[(int) bits];
      if (verdict == UNKNOWN) {
        verdict = FAILS + holds(column.valueOf(bits));
        verdicts[(int) bits] = (byte) verdict;
      }
      return verdict & (HOLDS - FAILS);
    } else if (isRange) {
      return bits >= least && bits <= most && bits != ((ImageColumn.Numbers) column).absent()
          ? 1
          : 0;
    }
    return holds(column.valueOf(bits));
  }

  private int holds(@Nullable Object value) {
    tuple.value = value;
    return criterion.predicate().test(tuple) ? 1 : 0;
  }

  /** Works out all that {@link #passes} needs, and returns whether any thread may call that now. */
  boolean settle() {
    try {
      for (int code = 0; verdicts != null && code < verdicts.length; code++) {
        passes(code);
      }
      return verdicts != null || isRange;
    } catch (InvalidInputException forSomeValue) {
      // The query may never meet that value.
      return false;
    }
  }

  ImageColumn.Packed column() {
    return column;
  }

  /** A tuple of which only the one column is read. */
  private static final class OneValue extends Batch {
    private @Nullable Object value;

    OneValue(Run run) {
      super(run, 1);
    }

    @Override
    public @Nullable Object column(StoredColumn read) {
      return value;
    }
  }
}
