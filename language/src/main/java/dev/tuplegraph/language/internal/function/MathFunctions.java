package dev.tuplegraph.language.internal.function;

import static dev.tuplegraph.language.internal.function.FunctionTable.NUMERIC;
import static dev.tuplegraph.language.internal.function.FunctionTable.TEXT;
import static dev.tuplegraph.language.internal.function.FunctionTable.WHOLE;

import dev.tuplegraph.language.internal.value.Arithmetic;
import dev.tuplegraph.language.internal.value.Numbers;
import dev.tuplegraph.language.internal.value.ValueErrors;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Functions of numbers. Rounding keeps a decimal exact, and makes any other number a float. */
final class MathFunctions {
  private MathFunctions() {}

  static void addTo(FunctionTable table) {
    table.declare("abs", ValueKind.NUMBER, NUMERIC).unary(MathFunctions::abs);
    table.declare("sign", ValueKind.INTEGER, NUMERIC).unary(MathFunctions::sign);
    table
        .declare("isNaN", ValueKind.BOOLEAN, NUMERIC)
        .unary(x -> x instanceof Double real && real.isNaN());
    for (String name : List.of("ceil", "ceiling")) {
      table
          .declare(name, ValueKind.NUMBER, NUMERIC)
          .unary(x -> whole(x, RoundingMode.CEILING, Math::ceil));
    }
    table
        .declare("floor", ValueKind.NUMBER, NUMERIC)
        .unary(x -> whole(x, RoundingMode.FLOOR, Math::floor));
    table
        .declare("round", ValueKind.NUMBER, NUMERIC, WHOLE, TEXT)
        .requiring(1)
        .strict((a, context) -> round(a));
    table.declare("e", ValueKind.FLOAT).strict((a, context) -> Math.E);
    table.declare("pi", ValueKind.FLOAT).strict((a, context) -> Math.PI);
    table
        .declare("rand", ValueKind.FLOAT)
        .unstable()
        .strict((a, context) -> ThreadLocalRandom.current().nextDouble());
    table
        .declare("atan2", ValueKind.FLOAT, NUMERIC, NUMERIC)
        .strict((a, context) -> Math.atan2(real(a[0]), real(a[1])));
    addReal(table, "sqrt", Math::sqrt);
    addReal(table, "exp", Math::exp);
    addReal(table, "log", Math::log);
    addReal(table, "log10", Math::log10);
    addReal(table, "sin", Math::sin);
    addReal(table, "cos", Math::cos);
    addReal(table, "tan", Math::tan);
    addReal(table, "cot", x -> 1 / Math.tan(x));
    addReal(table, "asin", Math::asin);
    addReal(table, "acos", Math::acos);
    addReal(table, "atan", Math::atan);
    addReal(table, "haversin", x -> (1 - Math.cos(x)) / 2);
    addReal(table, "degrees", Math::toDegrees);
    addReal(table, "radians", Math::toRadians);
  }

  private static void addReal(FunctionTable table, String name, DoubleUnaryOperator function) {
    table.declare(name, ValueKind.FLOAT, NUMERIC).unary(x -> function.applyAsDouble(real(x)));
  }

  private static double real(Object number) {
    return ((Number) number).doubleValue();
  }

  private static @Nullable Object abs(Object number) {
    if (number instanceof Double real) {
      return Math.abs(real);
    }
    return sign(number) < 0 ? Arithmetic.negate(number) : number;
  }

  private static long sign(Object number) {
    return number instanceof BigDecimal decimal
        ? decimal.signum()
        : (long) Math.signum(real(number));
  }

  private static Object whole(Object number, RoundingMode mode, DoubleUnaryOperator ofFloat) {
    if (number instanceof BigDecimal decimal) {
      return Numbers.decimal(decimal).setScale(0, mode);
    }
    return ofFloat.applyAsDouble(real(number));
  }

  /** Without a mode, a tie goes up to a whole number, and away from zero to decimal places. */
  private static Object round(Object[] arguments) {
    Number number = (Number) arguments[0];
    long places = arguments.length > 1 ? (Long) arguments[1] : 0;
    if (places < 0) {
      throw ValueErrors.value(
          "The precision of round() cannot be negative; divide, round and multiply instead");
    }
    RoundingMode mode =
        arguments.length > 2
            ? mode((String) arguments[2])
            : places == 0 && sign(number) < 0 ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP;
    if (number instanceof Double real && !Double.isFinite(real)) {
      return real;
    }
    BigDecimal exact = Numbers.decimal(number);
    BigDecimal rounded = places >= exact.scale() ? exact : exact.setScale((int) places, mode);
    return number instanceof BigDecimal ? rounded : (Object) rounded.doubleValue();
  }

  private static RoundingMode mode(String name) {
    for (RoundingMode mode : RoundingMode.values()) {
      if (mode != RoundingMode.UNNECESSARY && mode.name().equalsIgnoreCase(name)) {
        return mode;
      }
    }
    throw ValueErrors.value(
        "round() has no mode "
            + ValueText.of(name)
            + "; use UP, DOWN, CEILING, FLOOR, HALF_UP, HALF_DOWN or HALF_EVEN");
  }
}
