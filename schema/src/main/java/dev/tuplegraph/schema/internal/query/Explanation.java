package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.schema.internal.catalog.Association;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.plan.Plan;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.ArrayList;
import java.util.List;

/** Words a query's plan, one step a line. */
final class Explanation {
  private Explanation() {}

  static String of(TableDef table, QuerySpec spec, Plan plan, List<SortKey> order) {
    List<String> lines = new ArrayList<>(plan.describe());
    Selection selection = spec.selection();
    if (!spec.filter().isEmpty()
        && (plan.branches().size() > 1 || !plan.branches().get(0).scan().isExact())) {
      lines.add("filter " + spec.filter());
    }
    int presorted = plan.presorted();
    if (presorted < order.size()) {
      String ties =
          presorted == 0
              ? ""
              : " among rows with equal " + Selection.list(order.subList(0, presorted));
      lines.add(selection.describeSort(order.subList(presorted, order.size())) + ties);
    }
    lines.addAll((spec.mergesRows() ? selection : selection.withOrder(List.of())).describe());
    includes(table, spec, "", lines);
    return table + "\n  " + String.join("\n  ", lines);
  }

  private static void includes(TableDef table, QuerySpec spec, String indent, List<String> lines) {
    for (IncludeSpec include : spec.includes()) {
      Association association = table.association(include.association());
      String junction =
          association.onward() == null ? "" : " through " + association.key().source();
      Clause where = include.spec().where();
      lines.add(
          "%sinclude %s from %s%s, in batches%s"
              .formatted(
                  indent,
                  include.name(),
                  association.target(),
                  junction,
                  where.isEmpty() ? "" : ", where " + where));
      includes(association.target(), include.spec(), indent + "  ", lines);
    }
  }
}
