package dev.tuplegraph.cli.internal.cell;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import java.math.BigDecimal;
import java.math.MathContext;

/** Chooses the type for a column of numbers, under one reading of their separators. */
final class NumberSurvey {
  private static final int SAFE_DIGITS = 15;
  private static final int DOUBLE_DIGITS = 17;

  private boolean whole = true;
  private boolean cents = true;
  private boolean fitsLong = true;
  private boolean fitsDouble = true;

  void see(BigDecimal value) {
    int integerDigits = value.precision() - value.scale();
    whole &= value.scale() <= 0;
    cents &= (value.scale() == 2 || value.scale() == 0) && integerDigits <= 16;
    if (Math.abs(integerDigits) > SAFE_DIGITS || value.precision() > SAFE_DIGITS) {
      fitsLong &= whole && integerDigits <= 19 && value.toBigInteger().bitLength() < Long.SIZE;
      fitsDouble &= survivesAsDouble(value);
    }
  }

  private static boolean survivesAsDouble(BigDecimal value) {
    double near = value.doubleValue();
    return Double.isFinite(near)
        && value.precision() <= DOUBLE_DIGITS
        && (BigDecimal.valueOf(near).compareTo(value) == 0
            || new BigDecimal(near).round(new MathContext(value.precision())).compareTo(value)
                == 0);
  }

  /** Digits that overflow a long are an account number or the like, unless JSON says otherwise. */
  ColumnType<?> type(boolean fromJson) {
    if (whole && fitsLong) {
      return Types.LONG;
    } else if (!whole && cents) {
      return Types.decimal(18, 2);
    } else if (fitsDouble) {
      return Types.DOUBLE;
    }
    return whole && !fromJson ? Types.STRING : Types.DECIMAL;
  }
}
