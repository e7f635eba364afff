package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.schema.internal.catalog.Association;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.plan.Plan;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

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
          presorted == 0 ? "" : " among rows with equal " + list(order.subList(0, presorted));
      lines.add(sort(order.subList(presorted, order.size()), selection) + ties);
    }
    if (selection.isGrouped()) {
      lines.add(
          selection.groupBy().isEmpty() ? "aggregate" : "group by " + list(selection.groupBy()));
    }
    if (!selection.having().isEmpty()) {
      lines.add("having " + selection.having());
    }
    if (spec.mergesRows() && selection.distinct()) {
      lines.add("distinct");
    }
    if (spec.mergesRows() && !selection.order().isEmpty()) {
      lines.add(sort(selection.order(), selection));
    }
    if (selection.offset() > 0) {
      lines.add("offset " + selection.offset());
    }
    if (selection.limit() != Selection.UNLIMITED) {
      lines.add("limit " + selection.limit());
    }
    includes(table, spec, "", lines);
    return table + "\n  " + String.join("\n  ", lines);
  }

  private static String sort(List<SortKey> keys, Selection selection) {
    boolean all = selection.end() == Selection.UNLIMITED;
    return (all ? "sort" : "top " + selection.end()) + " by " + list(keys);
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

  private static String list(List<?> items) {
    return items.stream().map(Object::toString).collect(Collectors.joining(", "));
  }
}
