package dev.tuplegraph.schema.internal.plan;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.type.EnumType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ranges of one access path that hold every row which meets a conjunction. Immutable. */
public final class Scan {
  /** Bounds the product of several in-lists; parts beyond it are left to the filter. */
  private static final int MAX_COMBINATIONS = 10_000;

  /** There are no statistics, so every table is taken to be this large. */
  static final double ASSUMED_ROWS = 1e6;

  private static final double ROWS_PER_VALUE = 20;
  private static final double[] SHARE_BY_BOUNDS = {0.9, 0.25, 0.001};

  private final AccessPath path;
  private final List<List<Span>> narrowed;
  private final List<Clause> used;
  private final boolean exact;

  private Scan(AccessPath path, List<List<Span>> narrowed, List<Clause> used, boolean exact) {
    this.path = path;
    this.narrowed = narrowed;
    this.used = used;
    this.exact = exact;
  }

  /** Returns null if the path could miss or repeat a row, as an index on an array can. */
  static @Nullable Scan of(AccessPath path, List<Clause> conjuncts, Instant now) {
    List<List<Span>> narrowed = new ArrayList<>(2);
    List<Clause> used = new ArrayList<>(2);
    int settled = 0;
    long combinations = 1;
    for (int p = 0; p < path.keyed; p++) {
      Part part = path.parts.get(p);
      List<Span> spans = null;
      int usedBefore = used.size();
      int settledBefore = settled;
      for (Clause clause : conjuncts) {
        // Two elements of one array are in different entries, so only one can narrow.
        Narrowing one = part.element() && spans != null ? null : Narrowing.of(clause, part, now);
        if (one != null) {
          spans = spans == null ? one.spans() : Span.intersection(spans, one.spans());
          settled += one.exact() && path.parts.indexOf(part) == p ? 1 : 0;
          used.add(clause);
        }
      }
      if (spans == null
          || (spans.size() > 1 && p > 0 && combinations * spans.size() > MAX_COMBINATIONS)) {
        used.subList(usedBefore, used.size()).clear();
        settled = settledBefore;
        break;
      }
      narrowed.add(spans);
      combinations *= spans.size();
      if (spans.isEmpty()) {
        return new Scan(path, narrowed, used, true);
      } else if (!arePoints(spans)) {
        break;
      }
    }
    IndexDef index = path.index();
    return index != null && index.arrayPart() >= narrowed.size()
        ? null
        : new Scan(path, narrowed, used, settled == conjuncts.size());
  }

  private static boolean arePoints(List<Span> spans) {
    for (Span span : spans) {
      if (!span.point()) {
        return false;
      }
    }
    return true;
  }

  public AccessPath path() {
    return path;
  }

  /** Whether every key in the ranges belongs to a row that meets the conjunction. */
  public boolean isExact() {
    return exact;
  }

  /** Whether each range starts with the only key that it can hold, so that a get reads it. */
  public boolean isLookup() {
    if (narrowed.size() < path.keyed) {
      return false;
    }
    IndexDef index = path.index();
    boolean nullsRepeat = index != null && index.unique() && !index.nullsEqual();
    for (List<Span> spans : narrowed) {
      if (spans.isEmpty()
          || !arePoints(spans)
          || (nullsRepeat && Arrays.equals(spans.get(0).start(), Part.NULL))) {
        return false;
      }
    }
    return true;
  }

  /** The ranges, disjoint and ascending. */
  List<KeyRange> ranges() {
    List<KeyRange> ranges = List.of(KeyRange.subtree(path.prefix));
    for (List<Span> spans : narrowed) {
      List<KeyRange> longer = new ArrayList<>(ranges.size() * spans.size());
      for (KeyRange range : ranges) {
        byte[] prefix = range.start();
        for (Span span : spans) {
          longer.add(
              new KeyRange(Bytes.concat(prefix, span.start()), Bytes.concat(prefix, span.end())));
        }
      }
      ranges = longer;
    }
    return ranges;
  }

  /** The one encoded value that every key has at this part, or null if keys differ there. */
  byte @Nullable [] constantAt(int part) {
    List<Span> spans = part < narrowed.size() ? narrowed.get(part) : List.of();
    return spans.size() == 1 && spans.get(0).point() ? spans.get(0).start() : null;
  }

  /** A guess at the number of rows in the ranges, good only for comparing scans. */
  double rows() {
    double ranges = 1;
    double each = ASSUMED_ROWS;
    for (int p = 0; p < narrowed.size(); p++) {
      List<Span> spans = narrowed.get(p);
      if (!arePoints(spans)) {
        double share = 0;
        for (Span span : spans) {
          share += SHARE_BY_BOUNDS[span.bounds()];
        }
        each *= Math.min(share, SHARE_BY_BOUNDS[0]);
      } else {
        ranges *= spans.size();
        each = hasFewValues(p) ? each / 4 : Math.min(each / 2, ROWS_PER_VALUE);
      }
    }
    return isLookup() ? ranges : ranges * Math.max(each, 2);
  }

  private boolean hasFewValues(int part) {
    ColumnType<?> type = path.parts.get(part).type();
    byte[] constant = constantAt(part);
    return type.equals(Types.BOOLEAN)
        || type instanceof EnumType
        || (constant != null && Arrays.equals(constant, Part.NULL));
  }

  @Override
  public String toString() {
    if (narrowed.isEmpty()) {
      return "full scan of " + path;
    }
    List<String> conditions = used.stream().map(Clause::toString).distinct().toList();
    return (isLookup() ? "lookup in " : "range of ")
        + path
        + ": "
        + String.join(" and ", conditions);
  }
}
