package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.value.Containers;
import dev.tuplegraph.language.internal.value.SizeBudget;
import dev.tuplegraph.language.internal.value.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the expressions that go through a list with a variable. */
record LoopBinder(ExprBinder binder) {
  private static final int STEPS_BETWEEN_CHECKS = 64;

  /** A list, the variable for its elements, and a binder that sees that. */
  private record Loop(Bound list, Variable element, ExprBinder inside) {

    /** Gives the variable each element in turn, while {@code step} says to go on. */
    void run(Tuple tuple, Object elements, Predicate<@Nullable Object> step) {
      int steps = 0;
      for (Object value : Containers.asList(elements)) {
        if (steps++ % STEPS_BETWEEN_CHECKS == 0) {
          tuple.view().check();
        }
        tuple.set(element, value);
        if (!step.test(value)) {
          return;
        }
      }
    }

    Bound giving(
        ValueKind kind, BiFunction<Tuple, Object, @Nullable Object> reader, Bound... parts) {
      return Bound.of(
              kind,
              list.map(kind, reader).reader(),
              Stream.concat(Stream.of(list), Stream.of(parts)).toList())
          .filling(element);
    }
  }

  private Loop loop(String name, Expr source, NameScope scope) {
    Bound list = binder.bind(source, ValueKind.LIST);
    Variable element = binder.compilation().local();
    Bound value =
        Bound.variable(element, list.facts().element(), list.facts().types(), ValueKind.ANY);
    return new Loop(list, element, new ExprBinder(binder.compilation(), scope.with(name, value)));
  }

  Bound comprehension(Expr.Comprehension expression) {
    Loop loop = loop(expression.variable(), expression.list(), binder.scope());
    Bound where =
        expression.where() == null
            ? Bound.constant(true)
            : loop.inside.condition(expression.where());
    Bound result =
        loop.inside.bind(
            Objects.requireNonNullElse(
                expression.result(), new Expr.Name(expression.at(), expression.variable())));
    BiFunction<Tuple, Object, @Nullable Object> reader =
        (tuple, elements) -> {
          List<@Nullable Object> results = new ArrayList<>();
          SizeBudget budget = new SizeBudget();
          loop.run(
              tuple,
              elements,
              element -> {
                if (Boolean.TRUE.equals(where.read(tuple))) {
                  Object value = result.read(tuple);
                  budget.add(value);
                  results.add(value);
                }
                return true;
              });
          return results;
        };
    return loop.giving(ValueKind.LIST, reader, where, result);
  }

  Bound quantified(Expr.Quantified expression) {
    Loop loop = loop(expression.variable(), expression.list(), binder.scope());
    Bound where = loop.inside.condition(expression.where());
    Expr.Quantifier quantifier = expression.quantifier();
    boolean sought = quantifier != Expr.Quantifier.ALL;
    int enough = quantifier == Expr.Quantifier.SINGLE ? 2 : 1;
    BiFunction<Tuple, Object, @Nullable Object> reader =
        (tuple, elements) -> {
          int[] foundAndUnknown = new int[2];
          loop.run(
              tuple,
              elements,
              element -> {
                Object truth = where.read(tuple);
                foundAndUnknown[0] += truth != null && truth.equals(sought) ? 1 : 0;
                foundAndUnknown[1] |= truth == null ? 1 : 0;
                return foundAndUnknown[0] < enough;
              });
          int found = foundAndUnknown[0];
          if (found < enough && foundAndUnknown[1] > 0) {
            return null;
          }
          return found
              == (quantifier == Expr.Quantifier.ANY || quantifier == Expr.Quantifier.SINGLE
                  ? 1
                  : 0);
        };
    return loop.giving(ValueKind.BOOLEAN, reader, where);
  }

  Bound reduce(Expr.Reduce expression) {
    Bound initial = binder.bind(expression.initial());
    Variable total = binder.compilation().local();
    NameScope scope =
        binder
            .scope()
            .with(
                expression.total(), Bound.variable(total, ValueKind.ANY, List.of(), ValueKind.ANY));
    Loop loop = loop(expression.variable(), expression.list(), scope);
    Bound step = loop.inside.bind(expression.step());
    BiFunction<Tuple, Object, @Nullable Object> reader =
        (tuple, elements) -> {
          tuple.set(total, initial.read(tuple));
          loop.run(
              tuple,
              elements,
              element -> {
                tuple.set(total, step.read(tuple));
                return true;
              });
          return tuple.value(total);
        };
    return loop.giving(ValueKind.ANY, reader, initial, step).filling(total);
  }
}
