package dev.tuplegraph.language.internal.function;

import static dev.tuplegraph.language.internal.function.FunctionTable.ANYTHING;
import static dev.tuplegraph.language.internal.function.FunctionTable.SEQUENCE;

import dev.tuplegraph.language.internal.value.Comparisons;
import dev.tuplegraph.language.internal.value.Numbers;
import dev.tuplegraph.language.internal.value.ScalarText;
import dev.tuplegraph.language.internal.value.SizeBudget;
import dev.tuplegraph.language.internal.value.ValueErrors;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.value.ValueLimits;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Functions that change or tell a value's type. A string that spells no such value gives null. */
final class ConversionFunctions {
  private static final Pattern NUMERAL =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "+Infinity", "-Infinity");

  /** A longer numeral is read as a float, because reading it exactly takes quadratic time. */
  private static final int EXACT_LENGTH = 400;

  private ConversionFunctions() {}

  static void addTo(FunctionTable table) {
    add(
        table,
        "toString",
        ValueKind.STRING,
        ScalarText::of,
        ScalarText::of,
        Set.of(
            ValueKind.STRING,
            ValueKind.INTEGER,
            ValueKind.FLOAT,
            ValueKind.DECIMAL,
            ValueKind.BOOLEAN,
            ValueKind.DATE,
            ValueKind.LOCAL_TIME,
            ValueKind.TIME,
            ValueKind.LOCAL_DATETIME,
            ValueKind.DATETIME,
            ValueKind.DURATION));
    add(
        table,
        "toInteger",
        ValueKind.INTEGER,
        value -> toInteger(value, true),
        value -> toInteger(value, false),
        Set.of(
            ValueKind.STRING,
            ValueKind.INTEGER,
            ValueKind.FLOAT,
            ValueKind.DECIMAL,
            ValueKind.BOOLEAN));
    add(
        table,
        "toFloat",
        ValueKind.FLOAT,
        ConversionFunctions::toFloat,
        ConversionFunctions::toFloat,
        Set.of(ValueKind.STRING, ValueKind.INTEGER, ValueKind.FLOAT, ValueKind.DECIMAL));
    add(
        table,
        "toBoolean",
        ValueKind.BOOLEAN,
        ConversionFunctions::toBoolean,
        ConversionFunctions::toBoolean,
        Set.of(ValueKind.STRING, ValueKind.INTEGER, ValueKind.BOOLEAN));
    table
        .declare("nullIf", ValueKind.ANY, ANYTHING, ANYTHING)
        .lenient((a, context) -> Objects.equals(Comparisons.equal(a[0], a[1]), true) ? null : a[0]);
    table
        .declare("valueType", ValueKind.STRING, ANYTHING)
        .lenient((a, context) -> ValueTypes.of(a[0]));
  }

  /** Adds a conversion, and its forms that give null for what it refuses. */
  private static void add(
      FunctionTable table,
      String name,
      ValueKind result,
      Function<Object, @Nullable Object> convert,
      Function<Object, @Nullable Object> orNull,
      Set<ValueKind> accepted) {
    table.declare(name, result, accepted).unary(convert);
    table.declare(name + "OrNull", result, ANYTHING).unary(orNull);
    table
        .declare(name + "List", ValueKind.LIST, SEQUENCE)
        .strict((a, context) -> each((List<?>) a[0], orNull, context));
  }

  private static List<?> each(
      List<?> list, Function<Object, @Nullable Object> convert, CallContext context) {
    ValueLimits.checkListSize(list.size());
    SizeBudget budget = new SizeBudget();
    List<@Nullable Object> converted = new ArrayList<>(list.size());
    for (Object element : list) {
      if (converted.size() % 1024 == 1023) {
        context.check();
      }
      Object value = element == null ? null : convert.apply(element);
      budget.add(value);
      converted.add(value);
    }
    return Collections.unmodifiableList(converted);
  }

  /** Rounds toward zero. */
  private static @Nullable Long toInteger(Object value, boolean refuseOverflow) {
    Object number = value instanceof String text ? numeral(text.strip()) : value;
    if (number instanceof Long integer) {
      return integer;
    } else if (number instanceof Boolean truth) {
      return truth ? 1L : 0L;
    } else if (number instanceof Double real && real >= -0x1p63 && real < 0x1p63) {
      return real.longValue();
    } else if (number instanceof BigDecimal decimal) {
      BigInteger whole = Numbers.decimal(decimal).toBigInteger();
      if (whole.bitLength() < Long.SIZE) {
        return whole.longValue();
      }
    }
    if (refuseOverflow
        && number instanceof Number
        && !(number instanceof Double real && real.isNaN())) {
      throw ValueErrors.value(
          ValueText.of(value)
              + " does not fit a 64-bit integer; use toFloat() or toIntegerOrNull()");
    }
    return null;
  }

  private static @Nullable Number numeral(String text) {
    if (!NUMERAL.matcher(text).matches()) {
      return null;
    }
    double near = Double.parseDouble(text);
    if (text.length() > EXACT_LENGTH || Math.abs(near) < 1 || Math.abs(near) > 1e19) {
      return near;
    }
    return new BigDecimal(text);
  }

  private static @Nullable Double toFloat(Object value) {
    if (value instanceof String given) {
      String text = given.strip();
      boolean spelled = NUMERAL.matcher(text).matches() || NOT_FINITE.contains(text);
      return spelled ? Double.valueOf(text) : null;
    }
    return value instanceof Number number ? number.doubleValue() : null;
  }

  private static @Nullable Boolean toBoolean(Object value) {
    if (value instanceof String given) {
      String text = given.strip();
      boolean spelled = text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
      return spelled ? Boolean.valueOf(text) : null;
    } else if (value instanceof Long integer) {
      return integer != 0;
    }
    return value instanceof Boolean truth ? truth : null;
  }
}
