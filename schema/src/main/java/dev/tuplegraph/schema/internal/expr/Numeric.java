package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.type.DecimalType;
import dev.tuplegraph.schema.internal.type.NumberTypes;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** The three kinds of arithmetic, from narrowest to widest. */
public enum Numeric {
  INTEGER,
  DECIMAL,
  FLOATING;

  /** The kind of a built-in number type; null for any other type. */
  public static @Nullable Numeric of(ColumnType<?> type) {
    if (type.equals(Types.LONG) || type.equals(Types.INT) || type.equals(Types.UINT)) {
      return INTEGER;
    } else if (type.equals(Types.DOUBLE) || type.equals(Types.FLOAT)) {
      return FLOATING;
    }
    return type instanceof DecimalType || type.equals(Types.ULONG) ? DECIMAL : null;
  }

  /** The type of this kind's results. */
  public ColumnType<?> type() {
    return switch (this) {
      case INTEGER -> Types.LONG;
      case DECIMAL -> Types.DECIMAL;
      case FLOATING -> Types.DOUBLE;
    };
  }

  public Numeric widest(Numeric other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Compares numbers of any classes. NaN is the greatest and equals itself. */
  static int compare(Object a, Object b) {
    if (NumberTypes.isSmallInteger(a) && NumberTypes.isSmallInteger(b)) {
      return Long.compare(((Number) a).longValue(), ((Number) b).longValue());
    }
    boolean floatA = a instanceof Double || a instanceof Float;
    boolean floatB = b instanceof Double || b instanceof Float;
    double x = floatA ? ((Number) a).doubleValue() : 0;
    double y = floatB ? ((Number) b).doubleValue() : 0;
    if ((floatA && floatB) || !Double.isFinite(x) || !Double.isFinite(y)) {
      return Double.compare(x + 0.0, y + 0.0);
    }
    return NumberTypes.exact(a).compareTo(NumberTypes.exact(b));
  }

  /**
   * Applies an arithmetic operator; null for a division by zero.
   *
   * @throws ArithmeticException if a long overflows
   */
  @Nullable Object apply(Term.Operation operator, Number a, Number b) {
    if (operator == Term.Operation.DIVIDE && compare(b, 0) == 0) {
      return null;
    }
    return switch (this) {
      case INTEGER -> integer(operator, a.longValue(), b.longValue());
      case DECIMAL ->
          Constants.bounded(decimal(operator, NumberTypes.exact(a), NumberTypes.exact(b)));
      case FLOATING -> floating(operator, a.doubleValue(), b.doubleValue()) + 0.0;
    };
  }

  private static long integer(Term.Operation operator, long a, long b) {
    return switch (operator) {
      case PLUS -> Math.addExact(a, b);
      case MINUS -> Math.subtractExact(a, b);
      case TIMES -> Math.multiplyExact(a, b);
      default -> b == -1 ? Math.negateExact(a) : a / b;
    };
  }

  private static BigDecimal decimal(Term.Operation operator, BigDecimal a, BigDecimal b) {
    return switch (operator) {
      case PLUS -> a.add(b);
      case MINUS -> a.subtract(b);
      case TIMES -> a.multiply(b);
      default -> quotient(a, b);
    };
  }

  /** Divides to 34 digits, and never gives a form such as 1E+2. */
  public static BigDecimal quotient(BigDecimal a, BigDecimal b) {
    BigDecimal result = a.divide(b, MathContext.DECIMAL128);
    return result.scale() < 0 ? result.setScale(0) : result;
  }

  private static double floating(Term.Operation operator, double a, double b) {
    return switch (operator) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      default -> a / b;
    };
  }
}
