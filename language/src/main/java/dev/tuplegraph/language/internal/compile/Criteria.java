package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Conversions;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.expr.Clause;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Collects the conditions of a filter or a match, in the forms that the engine can use best. */
final class Criteria {
  final List<Criterion> stable = new ArrayList<>();

  /** Those that may differ each time, and so must be tested once for each tuple. */
  final List<Map.Entry<Place, Bound>> random = new ArrayList<>();

  private final Compilation compilation;

  Criteria(Compilation compilation) {
    this.compilation = compilation;
  }

  void add(Expr condition, NameScope scope) {
    ExprBinder binder = new ExprBinder(compilation, scope);
    Bound whole = binder.condition(condition);
    if (whole.random()) {
      random.add(Map.entry(condition.at(), whole));
      return;
    }
    ColumnTests tests = new ColumnTests(binder);
    Clause clause = whole.queries() ? null : tests.of(condition);
    if (clause != null) {
      clause.conjuncts().forEach(part -> stable.add(Criterion.of(part, compilation.compiler)));
    }
    if (clause == null || !tests.areExact()) {
      stable.add(holding(condition.at().text(), whole));
    }
  }

  static Criterion holding(String text, Bound condition) {
    return Criterion.of(
        new Clause.Holds(
            condition.as(text.replaceAll("\\s+", " "), Types.BOOLEAN, condition.reader())),
        Conversions.recompiler());
  }
}
