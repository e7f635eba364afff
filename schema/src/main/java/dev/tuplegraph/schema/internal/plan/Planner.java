package dev.tuplegraph.schema.internal.plan;

import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Comparison;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.select.Selection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Picks the cheapest way to find the rows of one table that meet a condition, in an order. */
public final class Planner {
  /** Costs per row, relative to reading it in a scan of its table. */
  private static final double FETCH = 3;

  private static final double SORT = 3;
  private static final double TOP_K = 1;

  /** A merge holds a page of each branch, so longer lists are sorted instead. */
  private static final int MAX_MERGED = 64;

  private static final int MAX_UNIONS_TRIED = 8;

  private final List<AccessPath> paths;
  private final Instant now;
  private final List<SortKey> order;
  private final long wanted;

  private record Choice(Plan plan, double cost) {}

  /**
   * Prepares to plan queries that need their first {@code wanted} rows in this order.
   *
   * @param withDeleted whether soft-deleted rows are sought, which unique keys do not hold
   */
  public Planner(
      Catalog catalog,
      TableDef table,
      boolean withDeleted,
      Instant now,
      List<SortKey> order,
      long wanted) {
    List<AccessPath> all = AccessPath.of(catalog, table);
    this.paths =
        withDeleted && table.softDeletes()
            ? all.stream().filter(path -> !path.isUniqueIndex()).toList()
            : all;
    this.now = now;
    this.order = order;
    this.wanted = wanted;
  }

  /** Plans a condition that has been compiled without error. */
  public Plan plan(Clause where) {
    List<Clause> conjuncts = where.conjuncts();
    Choice best = single(paths, conjuncts, Clause.always());
    int tried = 0;
    for (int i = 0; i < conjuncts.size() && tried < MAX_UNIONS_TRIED; i++) {
      List<Clause> alternatives = alternatives(conjuncts.get(i));
      if (alternatives.size() > 1) {
        tried++;
        Choice union = union(conjuncts, i, alternatives, best.cost);
        best = union != null ? union : best;
      }
    }
    return best.plan;
  }

  /** Plans one scan for a condition that fixes these columns, by a key that begins with them. */
  public Branch planWithin(List<ColumnDef> columns, Clause where) {
    List<AccessPath> within = new ArrayList<>(2);
    for (AccessPath path : paths) {
      IndexDef index = path.index();
      if (path.startsWith(columns) && (index == null || index.arrayPart() < 0)) {
        within.add(path);
      }
    }
    Choice best = single(within.isEmpty() ? paths : within, where.conjuncts(), Clause.always());
    return best.plan.branches().get(0);
  }

  private Choice single(List<AccessPath> among, List<Clause> conjuncts, Clause guard) {
    List<Scan> scans = new ArrayList<>(among.size());
    double matches = Double.MAX_VALUE;
    for (AccessPath path : among) {
      Scan scan = Scan.of(path, conjuncts, now);
      if (scan != null) {
        scans.add(scan);
        matches = Math.min(matches, scan.rows());
      }
      if (matches <= 1) {
        break;
      }
    }
    Choice best = null;
    for (Scan scan : scans) {
      Branch branch = new Branch(scan, guard, order);
      double cost = cost(branch, matches);
      if (best == null || cost < best.cost) {
        best = new Choice(new Plan(List.of(branch), branch.presorted()), cost);
      }
    }
    return Objects.requireNonNull(best);
  }

  /** {@code matches} is the guess at how many rows meet the whole condition. */
  private double cost(Branch branch, double matches) {
    double read = branch.scan().rows();
    double sorted = branch.presorted() == order.size() ? 0 : matches;
    if (branch.presorted() > 0) {
      // Reading stops at the limit, or at the end of the run of ties in which the limit falls.
      double share = Math.min(1, (wanted + (sorted > 0 ? 20.0 : 0)) / Math.max(matches, 1));
      read *= share;
      sorted *= share / 10;
    }
    return read * (branch.scan().path().index() == null ? 1 : FETCH) + sorting(sorted);
  }

  private double sorting(double rows) {
    return rows * (wanted == Selection.UNLIMITED ? SORT : TOP_K);
  }

  private List<Clause> alternatives(Clause clause) {
    if (clause instanceof Clause.Junction or) {
      return or.parts();
    }
    List<Clause> points = new ArrayList<>();
    if (clause instanceof Clause.In in && !order.isEmpty() && in.values().size() <= MAX_MERGED) {
      in.values().forEach(value -> points.add(Clause.compare(in.left(), Comparison.EQ, value)));
    }
    return points;
  }

  /** Returns one branch for each alternative of a conjunct, or null if that costs too much. */
  private @Nullable Choice union(
      List<Clause> conjuncts, int split, List<Clause> alternatives, double toBeat) {
    List<Branch> branches = new ArrayList<>();
    boolean merged = alternatives.size() <= MAX_MERGED;
    double stopping = 0;
    double whole = 0;
    for (Clause alternative : alternatives) {
      List<Clause> own = new ArrayList<>(conjuncts);
      own.remove(split);
      own.addAll(alternative.conjuncts());
      Choice choice = single(paths, own, alternative);
      Branch branch = choice.plan.branches().get(0);
      branches.add(branch);
      merged &= branch.presorted() == order.size();
      stopping += choice.cost;
      double rows = branch.scan().rows();
      whole += rows * (branch.scan().path().index() == null ? 1 : FETCH) + sorting(rows);
      if ((merged ? stopping : whole) >= toBeat) {
        return null;
      }
    }
    return new Choice(new Plan(branches, merged ? order.size() : 0), merged ? stopping : whole);
  }
}
