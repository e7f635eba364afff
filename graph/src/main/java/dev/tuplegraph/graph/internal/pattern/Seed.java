package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Comparison;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.query.TableSearch;
import dev.tuplegraph.schema.internal.row.RowReader;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The best way to find a variable's nodes without a join.
 *
 * @param settled the conditions that the step itself makes true
 * @param work a guess at the nodes that it reads
 * @param matches a guess at the nodes that meet all conditions on this variable alone
 */
record Seed(Stage step, List<Clause> settled, double work, double matches) {
  private static final double EQUAL = 0.05;
  private static final double OTHER = 0.4;

  static Seed of(Variable variable, Group group, Samples samples, RowReader rows) {
    List<Clause> own =
        group.conditions().stream()
            .filter(c -> Group.variablesOf(c).equals(Set.of(variable.name())))
            .toList();
    double share = 1;
    for (Clause condition : own) {
      List<Object> nodes = givenNodes(condition, variable);
      if (nodes != null) {
        return new Seed(
            new Stage.Given(variable, nodes), List.of(condition), nodes.size(), nodes.size());
      }
      share *= share(condition);
    }
    double size = samples.size(variable);
    if (variable.types().size() == 1 && variable.types().get(0) instanceof TableDef table) {
      List<Clause> settled = own.stream().filter(c -> isOnOwnColumns(c, table)).toList();
      Clause where = unqualified(Clause.junction(true, settled.toArray(Clause[]::new)));
      TableSearch search = settled.isEmpty() ? null : new TableSearch(rows, table, where);
      if (search != null && Double.isFinite(search.plan().rows())) {
        double found = Math.min(search.plan().rows(), Math.max(1, size * share));
        return new Seed(new Stage.Lookup(variable, search), settled, found, found);
      }
    }
    return new Seed(new Stage.Every(variable), List.of(), samples.scanned(variable), size * share);
  }

  /**
   * Whether it reads a known few nodes. A scan is never taken to: statistics may be out of date.
   */
  boolean isDirect() {
    return !(step instanceof Stage.Every);
  }

  /** A guess at the share of matches that meet a condition. */
  static double share(Clause condition) {
    if (condition instanceof Clause.Compare compare && compare.comparison() == Comparison.NE) {
      return 1 - EQUAL;
    }
    return condition instanceof Clause.Compare compare && compare.comparison() == Comparison.EQ
        ? EQUAL
        : OTHER;
  }

  private static @Nullable List<Object> givenNodes(Clause condition, Variable variable) {
    if (!(condition instanceof Clause.Test test)
        || !test.left().equals(new Term.Name(variable.name()))) {
      return null;
    } else if (test instanceof Clause.Compare compare
        && compare.comparison() == Comparison.EQ
        && compare.right() instanceof Term.Constant node) {
      return List.of(node.value());
    }
    return test instanceof Clause.In in ? in.values() : null;
  }

  private static boolean isOnOwnColumns(Clause condition, TableDef table) {
    if (!condition.leaves().stream().allMatch(Clause.Test.class::isInstance)) {
      return false;
    }
    for (Term term : condition.terms()) {
      if (term instanceof Term.Size
          || (term instanceof Term.Name name
              && (!name.name().contains(".") || table.findColumn(column(name)) == null))) {
        return false;
      }
    }
    return true;
  }

  private static Clause unqualified(Clause condition) {
    return condition.substitute(name -> new Term.Name(column(name)));
  }

  private static String column(Term.Name name) {
    return name.name().substring(name.name().indexOf('.') + 1);
  }
}
