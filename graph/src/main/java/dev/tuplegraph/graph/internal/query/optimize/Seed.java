package dev.tuplegraph.graph.internal.query.optimize;

import dev.tuplegraph.graph.internal.query.optimize.access.Access;
import dev.tuplegraph.graph.internal.query.optimize.access.KeyScan;
import dev.tuplegraph.graph.internal.query.optimize.access.Search;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Derivation;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Comparison;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.expr.ValueList;
import dev.tuplegraph.schema.internal.request.Selection;
import java.util.ArrayList;
import java.util.List;

/**
 * The best way to find a variable's nodes without a join.
 *
 * @param settled the criteria that the source itself applies
 * @param direct whether a key or an index leads to the nodes. A scan of all is never taken to be
 *     short: statistics may be out of date.
 * @param work a guess at the nodes that it reads
 * @param matches a guess at the nodes that meet all criteria on this variable alone
 */
public record Seed(
    Stage source, List<Criterion> settled, boolean direct, double work, double matches) {
  private static final double EQUAL = 0.05;
  private static final double OTHER = 0.4;

  /** A guess of no more nodes than this is not worth checking. */
  private static final int FEW = 32;

  /** The criteria that are about a variable and no other. */
  static List<Criterion> own(Variable variable, List<Criterion> criteria) {
    return criteria.stream()
        .filter(each -> !each.variables().isEmpty() && each.isAbout(variable))
        .toList();
  }

  /** The source with no regard to its cost, which needs no statistics. */
  static Seed uncosted(Variable variable, List<Criterion> criteria) {
    List<Criterion> own = own(variable, criteria);
    for (Criterion criterion : own) {
      if (criterion.clause() instanceof Clause.Binary test
          && variable.equals(Reference.nodeOf(test.left()))
          && namesValues(test)) {
        return new Seed(
            new Stage.Given(variable, test.right(), true, true), List.of(criterion), true, 1, 1);
      }
    }
    return new Seed(Stage.Find.of(variable, own), own, false, 1, 1);
  }

  /** Whether a key or an index leads to a few nodes, as far as is known without counting them. */
  static boolean isFew(Variable variable, List<Criterion> criteria, Samples samples, Tuple inputs) {
    Seed plain = uncosted(variable, criteria);
    return !(plain.source instanceof Stage.Find find)
        || (plain.guess(variable, samples, inputs) <= FEW
            && isDirect(find, samples.catalog(), inputs));
  }

  private double guess(Variable variable, Samples samples, Tuple inputs) {
    double guess = samples.size(variable);
    for (Criterion criterion : settled) {
      guess *= share(criterion, samples, inputs);
    }
    return guess;
  }

  /**
   * The source with its cost.
   *
   * @param anchored whether the plan has a small start in any case. If not, its cost hangs on how
   *     many nodes this run's constants find, so those are counted in each run.
   */
  static Seed of(
      Variable variable,
      List<Criterion> criteria,
      boolean anchored,
      Samples samples,
      Tuple inputs) {
    Seed plain = uncosted(variable, criteria);
    if (plain.source instanceof Stage.Given given) {
      int count =
          inputs.valueOf(given.nodes()) instanceof ValueList list
              ? Math.max(1, list.values().size())
              : 1;
      return new Seed(given, plain.settled, true, count, count);
    }
    double matches = plain.guess(variable, samples, inputs);
    if (!isDirect((Stage.Find) plain.source, samples.catalog(), inputs)) {
      return new Seed(plain.source, plain.settled, false, samples.scanned(variable), matches);
    }
    double found = Math.max(1, matches);
    for (Access access : accesses((Stage.Find) plain.source, samples.catalog(), inputs)) {
      KeyScan scan = access.onlyScan();
      if (scan != null && scan.isLookup()) {
        found = Math.min(found, Math.max(1, scan.rows()));
      } else if (scan != null && scan.isNarrowed() && !(anchored && scan.isByValues())) {
        // No statistic says how wide a range is, or whether a value is a rare one.
        double entries = Math.max(1, samples.entries(scan));
        double counted = scan.isByValues() ? Math.min(found, entries) : entries;
        found = entries < Samples.MAX_DIVE ? counted : Math.max(found, counted);
        if (!anchored) {
          samples.forThisRunOnly();
        }
      }
    }
    return new Seed(plain.source, plain.settled, true, found, found);
  }

  /** Whether a key or an index leads to the nodes, here or on the far side of an association. */
  public static boolean isDirect(Stage.Find find, Catalog catalog, Tuple inputs) {
    return accesses(find, catalog, inputs).stream()
            .allMatch(access -> access.isNarrowed() || !access.rivals().isEmpty())
        || Shortcut.of(find.variable(), find.criteria()).stream()
            .anyMatch(shortcut -> isDirect(shortcut.source(), catalog, inputs))
        || Shortcut.alternatives(find).stream()
            .anyMatch(sides -> sides.stream().allMatch(side -> isDirect(side, catalog, inputs)));
  }

  /** Whether the criteria give the values of a key or an index, and not just a range of it. */
  static boolean isByValues(Stage.Find find, Catalog catalog, Tuple inputs) {
    return accesses(find, catalog, inputs).stream()
        .flatMap(access -> access.branches().stream())
        .allMatch(branch -> branch.scan().isByValues());
  }

  private static List<Access> accesses(Stage.Find find, Catalog catalog, Tuple inputs) {
    List<Access> accesses = new ArrayList<>();
    for (TypeDef type : find.variable().types()) {
      Search search = new Search(catalog, find.variable(), type, find.criteria(), null);
      accesses.add(search.access(search.conjuncts(inputs), false, Selection.UNLIMITED));
    }
    return accesses;
  }

  /** A guess at the share of tuples that meet a criterion. */
  static double share(Criterion criterion, Samples samples, Tuple inputs) {
    Clause clause = criterion.clause();
    if (clause instanceof Clause.Holds holds
        && !criterion.variables().isEmpty()
        && ((Reference) holds.fact()).variable().derivation() instanceof Derivation.Exists exists) {
      return exists.related().criteria().stream()
          .mapToDouble(inner -> share(inner, samples, inputs))
          .reduce(1, (a, b) -> a * b);
    } else if (clause instanceof Clause.In in) {
      return Math.min(
          1,
          ((ValueList) inputs.valueOf(in.right())).values().size()
              * shareOfOneValue(in.left(), samples));
    } else if (clause instanceof Clause.Compare compare && compare.comparison() == Comparison.EQ) {
      double left = shareOfOneValue(compare.left(), samples);
      return compare.right().isGiven()
          ? left
          : Math.min(left, shareOfOneValue(compare.right(), samples));
    }
    return clause instanceof Clause.Compare compare && compare.comparison() == Comparison.NE
        ? 1 - EQUAL
        : clause instanceof Clause.Contains ? EQUAL : OTHER;
  }

  private static double shareOfOneValue(Term term, Samples samples) {
    return term instanceof Reference reference && reference.column() != null
        ? samples.shareOfOneValue(reference)
        : EQUAL;
  }

  private static boolean namesValues(Clause.Binary test) {
    return test instanceof Clause.In
        || (test instanceof Clause.Compare compare
            && compare.comparison() == Comparison.EQ
            && test.right().isGiven());
  }
}
