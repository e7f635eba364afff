package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.Numeric;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.expr.ValueOrder;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A compiled aggregate.
 *
 * @param fold null for one that its front end defines
 * @param input what it reads of each tuple
 * @param start makes the state for one group. For a distinct count, the state must be given each
 *     value only once.
 * @param ignoresRepeats whether a value that it has had before changes nothing
 * @param holdsValues whether the state grows with each value
 */
public record Aggregator(
    Term.@Nullable Fold fold,
    Scalar input,
    ColumnType<?> type,
    Supplier<Accumulator> start,
    boolean ignoresRepeats,
    boolean holdsValues) {

  private Aggregator(
      Term.Aggregate term, Scalar input, ColumnType<?> type, Supplier<Accumulator> start) {
    this(
        term.fold(),
        input,
        type,
        start,
        EnumSet.of(Term.Fold.COUNT_DISTINCT, Term.Fold.MIN, Term.Fold.MAX).contains(term.fold()),
        false);
  }

  public static Aggregator of(Term.Aggregate term, Compiler<Tuple> compiler) {
    boolean adds = term.fold() == Term.Fold.SUM || term.fold() == Term.Fold.AVG;
    Scalar input =
        new Scalar(
            term.value(), adds ? compiler.number(term.value()) : compiler.field(term.value()));
    return switch (term.fold()) {
      case COUNT, COUNT_DISTINCT -> new Aggregator(term, input, Types.LONG, Accumulator.Count::new);
      case MIN -> least(term, input, ValueOrder.of(input.type(), term));
      case MAX -> least(term, input, ValueOrder.of(input.type(), term).reversed());
      case SUM, AVG -> sum(term, input, compiler);
    };
  }

  public boolean isDistinct() {
    return fold == Term.Fold.COUNT_DISTINCT;
  }

  public boolean isExtreme() {
    return fold == Term.Fold.MIN || fold == Term.Fold.MAX;
  }

  /** Whether it counts tuples, whatever they hold. */
  public boolean countsTuples() {
    return fold == Term.Fold.COUNT && input.term() instanceof Term.Constant;
  }

  private static Aggregator least(Term.Aggregate term, Scalar input, Comparator<Object> order) {
    return new Aggregator(term, input, input.type(), () -> new Accumulator.Least(order));
  }

  private static Aggregator sum(Term.Aggregate term, Scalar input, Compiler<Tuple> compiler) {
    Numeric kind = compiler.numeric(input.field(), term.value(), term);
    boolean average = term.fold() == Term.Fold.AVG;
    if (kind == Numeric.FLOATING) {
      return new Aggregator(term, input, Types.DOUBLE, () -> new Accumulator.FloatingSum(average));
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
    return new Aggregator(term, input, type, () -> new Accumulator.ExactSum(finish));
  }
}
