package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Accumulator;
import dev.tuplegraph.graph.internal.query.plan.Aggregator;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.function.Aggregate;
import dev.tuplegraph.language.internal.function.Aggregates;
import dev.tuplegraph.language.internal.model.AnyType;
import dev.tuplegraph.language.internal.model.PropertyTypes;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.value.ValueLimits;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the keys and aggregates of a projection that aggregates. */
final class Grouping {
  private static final Map<String, Term.Fold> FOLDS =
      Map.of(
          "sum", Term.Fold.SUM, "avg", Term.Fold.AVG, "min", Term.Fold.MIN, "max", Term.Fold.MAX);

  private final Compilation compilation;
  private final ExprBinder binder;
  private final Stages stages;
  private final List<Scalar> keys = new ArrayList<>();
  private final List<Aggregator> aggregators = new ArrayList<>();
  private final List<Variable> outputs = new ArrayList<>();
  private final List<Stage> afterwards = new ArrayList<>();

  Grouping(ExprBinder binder, Stages stages) {
    this.compilation = binder.compilation();
    this.binder = binder;
    this.stages = stages;
  }

  /** Adds the stages, and gives what each key and each aggregate is after them. */
  Map<Expr, Bound> bind(Set<Expr> keyExpressions, Set<Expr> aggregates) {
    Map<Expr, Bound> results = new HashMap<>();
    keyExpressions.forEach(key -> results.put(key, key(key)));
    boolean alone = keyExpressions.isEmpty() && aggregates.size() == 1;
    aggregates.forEach(
        aggregate ->
            results.put(
                aggregate,
                aggregate instanceof Expr.Call call
                    ? aggregate(call, alone)
                    : countAll(aggregate)));
    stages.add(new Stage.Aggregate(keys, aggregators, outputs, null, null));
    afterwards.forEach(stages::add);
    return results;
  }

  private Bound key(Expr expression) {
    Bound bound = binder.bind(expression);
    Bound value = bound.random() ? stages.hold("", bound) : bound;
    Reference identity = value.identity(expression.at().text());
    keys.add(Bound.scalar(identity));
    Bound output = output(expression, identity.field().type(), value);
    Variable entity = value.facts().entity();
    if (entity == null) {
      return output;
    }
    Variable again = compilation.variable(entity.name(), entity.types());
    afterwards.add(
        new Stage.Compute(again, Bound.scalar(Objects.requireNonNull(output.facts().typed()))));
    return Bound.entity(again, value.kind(), value.facts().present());
  }

  /**
   * The next output; {@code like} says what else is known of it, if it has no type of the engine.
   */
  private Bound output(Expr expression, ColumnType<?> type, Bound like) {
    Variable variable = compilation.value(type);
    outputs.add(variable);
    return type instanceof AnyType
        ? Bound.variable(variable, like.kind(), like.facts().types(), like.facts().element())
        : Bound.typed(
            Reference.toValue(expression.at().text(), variable, type), Bound.Standing.FIXED, false);
  }

  private Bound countAll(Expr expression) {
    return folded(expression, Term.Fold.COUNT, new Term.Constant(1L));
  }

  private Bound folded(Expr expression, Term.Fold fold, Term value) {
    Aggregator aggregator =
        Aggregator.of((Term.Aggregate) Term.aggregate(fold, value), compilation.compiler);
    aggregators.add(aggregator);
    return output(expression, aggregator.type(), Bound.of(ValueKind.ANY, tuple -> null));
  }

  private Bound aggregate(Expr.Call call, boolean alone) {
    Aggregate function = Objects.requireNonNull(Aggregates.find(call.name()));
    CallBinder.checkCount(
        call.at(),
        call.name(),
        call.arguments().size(),
        function.arguments(),
        function.arguments());
    List<Bound> arguments = binder.bindAll(call.arguments());
    Bound value = arguments.get(0);
    if (arguments.stream().anyMatch(Bound::random)) {
      throw call.at()
          .error(
              QueryException.Fault.MEANING,
              "An aggregate cannot take a random value; work that out in a WITH first");
    } else if (call.name().equals("count")) {
      return count(call, value, alone);
    }
    Term.Fold fold = FOLDS.get(call.name());
    Reference column = value.facts().typed();
    if (fold != null
        && column != null
        && !call.distinct()
        && foldsAlike(fold, column.field().type())) {
      Bound result = folded(call, fold, column);
      return fold == Term.Fold.SUM
          ? Bound.of(
              ValueKind.NUMBER, tuple -> Objects.requireNonNullElse(result.read(tuple), 0L), result)
          : result;
    }
    Bound pair = ContainerBinder.list(arguments);
    Bound input =
        arguments.size() == 1
            ? value
            : Bound.of(
                ValueKind.LIST, tuple -> value.read(tuple) == null ? null : pair.read(tuple), pair);
    Supplier<Accumulator> start =
        call.distinct() ? Aggregates.distinct(function.start()) : function.start();
    aggregators.add(
        new Aggregator(
            null,
            input.scalar(call.at().text()),
            AnyType.ANY,
            () -> new Located(start.get(), call.at()),
            TreeFacts.ignoresRepeats(call),
            function.holdsValues() || call.distinct()));
    Bound like = Bound.of(function.result(), tuple -> null);
    return output(
        call,
        AnyType.ANY,
        call.name().equals("collect") && value.kind() != ValueKind.LIST
            ? like.withElements(value.kind(), value.facts().types())
            : like);
  }

  private static boolean foldsAlike(Term.Fold fold, ColumnType<?> type) {
    return (fold == Term.Fold.MIN || fold == Term.Fold.MAX)
        ? PropertyTypes.sortsAlike(type)
        : PropertyTypes.kind(type) == ValueKind.INTEGER;
  }

  private Bound count(Expr.Call call, Bound value, boolean alone) {
    Variable entity = value.facts().presentEntity();
    if (entity != null && (alone || !call.distinct())) {
      if (call.distinct()) {
        stages.add(new Stage.DistinctNodes(entity));
      }
      return countAll(call);
    }
    return folded(
        call,
        call.distinct() ? Term.Fold.COUNT_DISTINCT : Term.Fold.COUNT,
        value.identity(call.arguments().get(0).at().text()));
  }

  /** Gives the errors of an aggregate their place, and bounds how deep its result is. */
  private record Located(Accumulator state, Place at) implements Accumulator {

    @Override
    public void add(Object value) {
      try {
        state.add(value);
      } catch (QueryException e) {
        throw at.locate(e);
      }
    }

    @Override
    public @Nullable Object result() {
      try {
        Object result = state.result();
        Stream.ofNullable(result).forEach(ValueLimits::checkNesting);
        return result;
      } catch (QueryException e) {
        throw at.locate(e);
      }
    }
  }
}
