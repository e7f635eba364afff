package dev.tuplegraph.cli.internal.cell;

import dev.tuplegraph.cli.internal.input.ReadOptions;
import dev.tuplegraph.cli.internal.input.ReadOptions.DateOrder;
import dev.tuplegraph.cli.internal.input.ReadOptions.DecimalMark;
import dev.tuplegraph.core.InvalidInputException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * How one column writes numbers and dates: as the user said, or else as its other values prove, or
 * else as the rest of the file does.
 */
public final class Conventions {
  /** For a value typed as an argument, which has no file around it. */
  public static final Conventions PLAIN = new Conventions(new ReadOptions(), "", Survey::empty);

  private static final Pattern MISSING = Pattern.compile("(?i)\\\\N|#?n/?a|nan|null|none|[-?]");

  private final ReadOptions options;
  private final String column;
  private final Supplier<Survey> survey;

  /** The survey is asked for only when a value is ambiguous, since it costs a pass. */
  public Conventions(ReadOptions options, String column, Supplier<Survey> survey) {
    this.options = options;
    this.column = column;
    this.survey = survey;
  }

  BigDecimal number(String text) {
    NumberText number = NumberText.of(text);
    if (number == null) {
      boolean placeholder = MISSING.matcher(text).matches() && !column.isEmpty();
      throw new InvalidInputException(
          "'"
              + text
              + "' is not a number"
              + (placeholder ? ". If it stands for no value, give --null '" + text + "'" : ""));
    }
    DecimalMark mark = options.decimal;
    if (mark == null && !number.ambiguous()) {
      return number.value();
    }
    BigDecimal value = number.value(mark != null ? mark : provenMark(text, number));
    if (value == null) {
      throw new InvalidInputException(
          "'" + text + "' is not a number with the mark that --decimal gives");
    }
    return value;
  }

  private DecimalMark provenMark(String text, NumberText number) {
    Set<DecimalMark> own = survey.get().column(column).marks;
    if (own.size() == 1) {
      return own.iterator().next();
    }
    // Other columns may confirm that the sign marks a fraction, but never turn it into thousands.
    DecimalMark written = text.contains(".") ? DecimalMark.POINT : DecimalMark.COMMA;
    Set<DecimalMark> others = survey.get().marks();
    if (others.equals(Set.of(written)) || (others.isEmpty() && written == DecimalMark.POINT)) {
      return written;
    }
    throw new AmbiguityException(
        "'"
            + text
            + "' may be "
            + number.withPoint()
            + " or "
            + number.withComma()
            + ". Settle it with --decimal point or --decimal comma");
  }

  LocalDate day(String text, DateText date) {
    if (date.shortYear() && options.yearsFrom == null) {
      throw new AmbiguityException(
          "'"
              + text
              + "' has a year of two digits. Give the first year that they can mean, as in --years-from 1950");
    }
    try {
      return date.day(order(text, date), options.yearsFrom == null ? 0 : options.yearsFrom);
    } catch (DateTimeException e) {
      throw new InvalidInputException("'" + text + "' is not a day of the calendar", e);
    }
  }

  private DateOrder order(String text, DateText date) {
    if (options.dateOrder != null) {
      return options.dateOrder;
    }
    if (!date.open() || date.first() == date.second() || !date.exists()) {
      return DateOrder.MDY;
    }
    DateOrder proven = date.proves();
    if (proven != null) {
      return proven;
    }
    Set<DateOrder> own = survey.get().column(column).orders;
    Set<DateOrder> orders = own.isEmpty() ? survey.get().orders() : own;
    if (orders.size() == 1) {
      return orders.iterator().next();
    }
    throw new AmbiguityException(
        "'"
            + text
            + "' is ambiguous: the day or the month may come first. Settle it with --date-order dmy or --date-order mdy");
  }
}
