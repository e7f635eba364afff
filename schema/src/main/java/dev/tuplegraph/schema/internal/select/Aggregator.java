package dev.tuplegraph.schema.internal.select;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.Numeric;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.expr.ValueOrder;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A compiled aggregate: what it reads from each row, its result type, and a fresh state. */
record Aggregator<R>(Field<R> input, ColumnType<?> type, Supplier<Accumulator> start) {
  static <R> Aggregator<R> of(Term.Aggregate term, Compiler<R> compiler) {
    Field<R> input = compiler.field(term.value());
    return switch (term.fold()) {
      case COUNT -> new Aggregator<>(input, Types.LONG, () -> new Accumulator.Count(value -> true));
      case COUNT_DISTINCT -> distinct(input);
      case MIN -> least(input, ValueOrder.of(input.type(), term));
      case MAX -> least(input, ValueOrder.of(input.type(), term).reversed());
      case SUM, AVG -> sum(input, term, compiler);
    };
  }

  private static <R> Aggregator<R> distinct(Field<R> input) {
    UnaryOperator<Object> identity = ValueOrder.identity(input.type());
    return new Aggregator<>(
        input,
        Types.LONG,
        () -> {
          Set<Object> seen = new HashSet<>();
          return new Accumulator.Count(value -> seen.add(identity.apply(value)));
        });
  }

  private static <R> Aggregator<R> least(Field<R> input, Comparator<Object> order) {
    return new Aggregator<>(input, input.type(), () -> new Accumulator.Least(order));
  }

  private static <R> Aggregator<R> sum(Field<R> input, Term.Aggregate term, Compiler<R> compiler) {
    Numeric kind = compiler.numeric(input, term.value(), term);
    boolean average = term.fold() == Term.Fold.AVG;
    if (kind == Numeric.FLOATING) {
      return new Aggregator<>(input, Types.DOUBLE, () -> new Accumulator.FloatingSum(average));
    }
    BiFunction<BigDecimal, Long, Object> finish =
        (total, count) -> {
          BigDecimal result = average ? Numeric.quotient(total, BigDecimal.valueOf(count)) : total;
          if (kind == Numeric.DECIMAL) {
            return result;
          } else if (average) {
            return result.doubleValue();
          } else if (total.toBigInteger().bitLength() >= Long.SIZE) {
            throw compiler.refuse(term, total + " does not fit a long; cast to decimal first");
          }
          return total.longValue();
        };
    ColumnType<?> type = average && kind == Numeric.INTEGER ? Types.DOUBLE : kind.type();
    return new Aggregator<>(input, type, () -> new Accumulator.ExactSum(finish));
  }
}
