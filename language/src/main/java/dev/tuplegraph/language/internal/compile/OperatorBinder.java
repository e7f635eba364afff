package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.internal.function.Regex;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.value.Arithmetic;
import dev.tuplegraph.language.internal.value.Comparisons;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.Types;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds operators and {@code CASE}. */
record OperatorBinder(ExprBinder binder) {
  private static final ValueKind[] CALCULABLE = {
    ValueKind.NUMBER,
    ValueKind.DURATION,
    ValueKind.DATE,
    ValueKind.LOCAL_TIME,
    ValueKind.TIME,
    ValueKind.LOCAL_DATETIME,
    ValueKind.DATETIME
  };

  Bound unary(Expr.Unary unary) {
    Expr operand = unary.operand();
    return switch (unary.operator()) {
      case NOT ->
          binder.condition(operand).map(ValueKind.BOOLEAN, (tuple, truth) -> !(Boolean) truth);
      case MINUS ->
          binder
              .bind(operand, CALCULABLE)
              .map(ValueKind.ANY, (tuple, value) -> Arithmetic.negate(value));
      case PLUS ->
          binder
              .bind(operand, CALCULABLE)
              .map(ValueKind.ANY, (tuple, value) -> Arithmetic.plus(value));
      case IS_NULL, IS_NOT_NULL ->
          isNull(binder.bind(operand), unary.operator() == Expr.Prefix.IS_NULL);
    };
  }

  static Bound isNull(Bound value, boolean wanted) {
    Variable entity = value.facts().entity();
    return Bound.of(
        ValueKind.BOOLEAN,
        entity == null
            ? tuple -> (value.read(tuple) == null) == wanted
            : tuple -> (tuple.number(entity) < 0) == wanted,
        value);
  }

  Bound binary(Expr.Binary binary) {
    Bound left = binder.bind(binary.left());
    Bound right = binder.bind(binary.right());
    Expr.Infix operator = binary.operator();
    return switch (operator) {
      case ADD ->
          of(
              left.kind() == ValueKind.LIST ? ValueKind.LIST : result(left, right),
              left,
              right,
              Arithmetic::add);
      case CONCATENATE -> of(ValueKind.ANY, left, right, Arithmetic::concatenate);
      case SUBTRACT -> calculation(binary, left, right, Arithmetic::subtract);
      case MULTIPLY -> calculation(binary, left, right, Arithmetic::multiply);
      case DIVIDE -> calculation(binary, left, right, Arithmetic::divide);
      case MODULO -> calculation(binary, left, right, Arithmetic::modulo);
      case POWER -> calculation(binary, left, right, Arithmetic::power);
      case EQUAL -> equality(left, right);
      case NOT_EQUAL ->
          equality(left, right).map(ValueKind.BOOLEAN, (tuple, truth) -> !(Boolean) truth);
      case LESS -> comparison(left, right, Comparisons::less);
      case LESS_OR_EQUAL -> comparison(left, right, Comparisons::lessOrEqual);
      case GREATER -> comparison(right, left, Comparisons::less);
      case GREATER_OR_EQUAL -> comparison(right, left, Comparisons::lessOrEqual);
      case IN ->
          of(
              ValueKind.BOOLEAN,
              left,
              right.expecting(binary.right().at(), ValueKind.LIST),
              Comparisons::in);
      case STARTS_WITH -> of(ValueKind.BOOLEAN, left, right, Comparisons::startsWith);
      case ENDS_WITH -> of(ValueKind.BOOLEAN, left, right, Comparisons::endsWith);
      case CONTAINS -> of(ValueKind.BOOLEAN, left, right, Comparisons::contains);
      case MATCHES ->
          Bound.of(
              ValueKind.BOOLEAN,
              tuple -> Regex.matches(left.read(tuple), right.read(tuple), Execution.of(tuple)),
              left,
              right);
    };
  }

  private static Bound of(
      ValueKind kind, Bound left, Bound right, BinaryOperator<@Nullable Object> operator) {
    return Bound.of(
        kind, tuple -> operator.apply(operand(left, tuple), operand(right, tuple)), left, right);
  }

  static @Nullable Object operand(Bound operand, Tuple tuple) {
    Object value = operand.read(tuple);
    if (!(value instanceof Long)) {
      Execution.of(tuple).checkBefore(value);
    }
    return value;
  }

  private static Bound calculation(
      Expr.Binary binary, Bound left, Bound right, BinaryOperator<@Nullable Object> operator) {
    return of(
        result(left, right),
        left.expecting(binary.left().at(), CALCULABLE),
        right.expecting(binary.right().at(), CALCULABLE),
        operator);
  }

  private static ValueKind result(Bound left, Bound right) {
    return left.kind().isNumber() && right.kind().isNumber() ? ValueKind.NUMBER : ValueKind.ANY;
  }

  static Bound equality(Bound left, Bound right) {
    Variable first = left.facts().entity();
    Variable second = right.facts().entity();
    if (first == null || second == null || left.kind() != right.kind()) {
      return comparison(left, right, Comparisons::equal);
    }
    return Bound.of(
        ValueKind.BOOLEAN,
        tuple -> {
          int a = tuple.number(first);
          int b = tuple.number(second);
          return Math.min(a, b) < 0 ? null : a == b;
        },
        left,
        right);
  }

  /** A datetime column holds instants, so the zone of what it is compared with does not count. */
  private static Bound comparison(
      Bound left, Bound right, BinaryOperator<@Nullable Object> operator) {
    boolean instants =
        Stream.of(left, right)
            .map(side -> side.facts().typed())
            .anyMatch(typed -> typed != null && typed.field().type().equals(Types.DATETIME));
    return of(
        ValueKind.BOOLEAN,
        left,
        right,
        instants ? (a, b) -> operator.apply(inUtc(a), inUtc(b)) : operator);
  }

  private static @Nullable Object inUtc(@Nullable Object value) {
    return value instanceof ZonedDateTime time && Math.abs(time.getYear()) < Year.MAX_VALUE
        ? time.withZoneSameInstant(ZoneOffset.UTC)
        : value;
  }

  Bound logic(Expr.Logic logic) {
    List<Bound> operands = logic.operands().stream().map(binder::condition).toList();
    Expr.Connective operator = logic.operator();
    Boolean deciding = operator == Expr.Connective.XOR ? null : operator == Expr.Connective.OR;
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          boolean unknown = false;
          boolean odd = false;
          for (int i = 0; i < operands.size(); i++) {
            Object truth = operands.get(i).read(tuple);
            if (truth != null && truth.equals(deciding)) {
              return truth;
            }
            unknown |= truth == null;
            odd ^= Boolean.TRUE.equals(truth);
          }
          return unknown ? null : deciding == null ? odd : !deciding;
        };
    return Bound.of(ValueKind.BOOLEAN, reader, operands);
  }

  Bound choice(Expr.Case choice) {
    List<Bound> conditions = choice.conditions().stream().map(binder::condition).toList();
    List<Bound> results = binder.bindAll(choice.results());
    results.add(
        choice.otherwise() == null ? Bound.constant(null) : binder.bind(choice.otherwise()));
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          int chosen = 0;
          while (chosen < conditions.size()
              && !Boolean.TRUE.equals(conditions.get(chosen).read(tuple))) {
            chosen++;
          }
          return results.get(chosen).read(tuple);
        };
    return Bound.of(
        ValueKind.ANY, reader, Stream.concat(conditions.stream(), results.stream()).toList());
  }
}
