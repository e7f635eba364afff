package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.plan.Window;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.Trees;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.request.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Binds one {@code WITH} or {@code RETURN}. */
record ProjectBinder(
    Compilation compilation, Stages stages, NameScope before, QueryClause.Project clause) {

  /** Adds its stages, and returns the scope of its columns. */
  NameScope bind() {
    List<QueryClause.Item> items = items();
    Set<Expr> aggregates =
        items.stream()
            .flatMap(item -> TreeFacts.aggregates(item.value()).stream())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    NameScope after = before.emptied();
    // ORDER BY and WHERE also see what the columns were made of, as far as that still has one
    // value.
    NameScope wider = aggregates.isEmpty() && !clause.distinct() ? before.copy() : before.emptied();
    NameScope source = aggregates.isEmpty() ? before : group(items, aggregates, wider);
    for (QueryClause.Item item : items) {
      Bound known = wider.known.get(item.value());
      after.names.put(
          item.name(),
          kept(
              item.name(),
              known != null ? known : new ExprBinder(compilation, source).bind(item.value())));
    }
    if (clause.distinct() || !aggregates.isEmpty()) {
      wider.dropped.addAll(before.names.keySet());
      for (QueryClause.Item item : items) {
        Bound value = Objects.requireNonNull(after.names.get(item.name()));
        wider.known.put(item.value(), value);
        if (item.value() instanceof Expr.Name name) {
          wider.names.put(name.name(), value);
        }
      }
    }
    wider.names.putAll(after.names);
    if (clause.distinct()) {
      distinct(after);
    }
    sort(wider);
    if (clause.skip() != null || clause.limit() != null) {
      ToLongFunction<Tuple> skip = count(clause.skip(), "SKIP", 0);
      ToLongFunction<Tuple> limit = count(clause.limit(), "LIMIT", Selection.UNLIMITED);
      stages.add(
          new Stage.Slice(
              compilation.argument(
                  tuple -> new Window(skip.applyAsLong(tuple), limit.applyAsLong(tuple)), true)));
    }
    if (clause.where() != null) {
      stages.filter(clause.where(), wider);
    }
    return after;
  }

  private List<QueryClause.Item> items() {
    Map<String, QueryClause.Item> items = new LinkedHashMap<>();
    for (String name : clause.star() ? new TreeSet<>(before.names.keySet()) : Set.<String>of()) {
      if (clause.items().stream().noneMatch(item -> item.name().equals(name))) {
        items.put(name, new QueryClause.Item(new Expr.Name(clause.at(), name), name, false));
      }
    }
    for (QueryClause.Item item : clause.items()) {
      if (!clause.returns() && !item.aliased() && !(item.value() instanceof Expr.Name)) {
        throw item.value()
            .at()
            .error(
                QueryException.Fault.MEANING, "An expression in WITH needs a name; add AS and one");
      } else if (items.put(item.name(), item) != null) {
        throw item.value()
            .at()
            .error(
                QueryException.Fault.MEANING,
                "Two columns are named '" + item.name() + "'; rename one with AS");
      }
    }
    if (items.isEmpty() && clause.returns()) {
      throw clause
          .at()
          .error(
              QueryException.Fault.MEANING,
              "RETURN * has no variable to return; name a node or a relationship");
    }
    return List.copyOf(items.values());
  }

  /** Returns the scope of the columns that hold aggregates: those, and the keys that are plain. */
  private NameScope group(List<QueryClause.Item> items, Set<Expr> aggregates, NameScope wider) {
    Set<Expr> keys =
        items.stream()
            .map(QueryClause.Item::value)
            .filter(value -> TreeFacts.aggregates(value).isEmpty())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    wider.known.putAll(
        new Grouping(new ExprBinder(compilation, before), stages).bind(keys, aggregates));
    NameScope grouped = before.emptied();
    grouped.dropped.addAll(before.names.keySet());
    wider.known.forEach(
        (expression, value) -> {
          if (expression instanceof Expr.Name name) {
            grouped.names.put(name.name(), value);
          } else if (expression instanceof Expr.Property || aggregates.contains(expression)) {
            grouped.known.put(expression, value);
          }
        });
    return grouped;
  }

  /** A returned value is worked out last, for the rows that a limit leaves. */
  private Bound kept(String name, Bound value) {
    boolean late =
        value.facts().standing() != Bound.Standing.COMPUTED
            || (clause.returns() && !clause.distinct() && !isSortedBy(name));
    return late && !value.random() ? value : stages.hold(name, value);
  }

  private boolean isSortedBy(String name) {
    return clause.order().stream().anyMatch(key -> Trees.names(key.value()).contains(name));
  }

  private void distinct(NameScope columns) {
    Bound.Facts only =
        columns.names.size() == 1
            ? columns.names.values().iterator().next().facts()
            : Bound.Facts.NONE;
    Variable entity = only.presentEntity();
    List<Scalar> values =
        columns.names.entrySet().stream()
            .map(column -> Bound.scalar(column.getValue().identity(column.getKey())))
            .toList();
    stages.add(entity != null ? new Stage.DistinctNodes(entity) : new Stage.Distinct(values, null));
  }

  private void sort(NameScope scope) {
    List<SortKey> keys = new ArrayList<>();
    for (QueryClause.SortItem item : clause.order()) {
      Bound bound = new ExprBinder(compilation, scope).bind(item.value());
      Bound value = bound.random() ? stages.hold("", bound) : bound;
      if (!value.reads().isEmpty()) {
        // Null is the greatest value. Where there is none, say what lets an index give the order.
        keys.add(
            new SortKey(
                value.sortable(item.value().at().text()),
                item.descending(),
                item.descending() != isNeverNull(value)));
      }
    }
    if (!keys.isEmpty()) {
      stages.add(new Stage.Sort(new Ordering(keys, compilation.compiler, false)));
    }
  }

  private static boolean isNeverNull(Bound value) {
    Reference typed = value.facts().typed();
    StoredColumn column = typed == null ? null : StoredColumn.of(typed);
    return column != null
        && value.facts().present()
        && column.type().columns().get(column.position()).notNull();
  }

  private ToLongFunction<Tuple> count(@Nullable Expr expression, String word, long otherwise) {
    if (expression == null) {
      return tuple -> otherwise;
    }
    Bound value = new ExprBinder(compilation, before).bind(expression, ValueKind.INTEGER);
    if (value.queries()
        || Trees.names(expression).stream().anyMatch(name -> before.find(name) != null)) {
      throw expression
          .at()
          .error(
              QueryException.Fault.MEANING,
              word + " cannot depend on the rows; give a number or a parameter");
    }
    List<String> needed =
        TreeFacts.find(expression, Expr.Parameter.class::isInstance).stream()
            .map(parameter -> ((Expr.Parameter) parameter).name())
            .toList();
    return tuple -> {
      if (!Execution.of(tuple).hasParameters(needed)) {
        // Only a plan that is explained can lack them.
        return otherwise;
      }
      Object given = value.read(tuple);
      if (given instanceof Long rows && rows >= 0) {
        return rows;
      }
      throw expression
          .at()
          .error(
              given instanceof Long ? QueryException.Fault.VALUE : QueryException.Fault.TYPE,
              word
                  + " takes an integer that is not negative, but is given "
                  + (given instanceof Number ? given : ValueKind.of(given)));
    };
  }
}
