package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.expr.Clause;

/** Refuses the conditions that a missing value or an empty list leaves behind by accident. */
final class WriteGuard {
  private WriteGuard() {}

  static void check(TableDef table, Clause where, boolean everyRow) {
    refuseNulls(table, where);
    if (!everyRow && isVacuous(where)) {
      throw new InvalidInputException(
          "This would change every row of %s, because %s; add a condition, or call everyRow()"
              .formatted(
                  table, where.isEmpty() ? "there is no condition" : where + " always holds"));
    }
  }

  private static void refuseNulls(TableDef table, Clause where) {
    for (Clause leaf : where.leaves()) {
      if (leaf instanceof Clause.Has has) {
        refuseNulls(table, has.condition());
      } else if (leaf instanceof Clause.In in && in.withNull()) {
        throw new InvalidInputException(
            "An update or delete of %s cannot have null in the list of %s; use isNull"
                .formatted(table, in));
      }
    }
  }

  /** Whether the condition is true whatever the row holds. */
  private static boolean isVacuous(Clause clause) {
    if (clause instanceof Clause.Junction junction) {
      for (Clause part : junction.parts()) {
        if (isVacuous(part) != junction.all()) {
          return !junction.all();
        }
      }
      return junction.all();
    }
    return clause instanceof Clause.Not not
        && not.leaf() instanceof Clause.In in
        && in.values().isEmpty();
  }
}
