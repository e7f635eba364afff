package dev.tuplegraph.language.internal.temporal;

import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes durations from text and from maps. */
public final class Durations {
  private static final String AMOUNT = "([+-]?\\d+(?:[.,]\\d+)?)";
  private static final Pattern WITH_UNITS =
      Pattern.compile(
          "([+-])?P(?!$)(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?!$)(?:#H)?(?:#M)?(?:#S)?)?"
              .replace("#", AMOUNT),
          Pattern.CASE_INSENSITIVE);

  /** The empty group stands for the weeks, so that both patterns have the same groups. */
  private static final Pattern LIKE_A_DATETIME =
      Pattern.compile(
          "([+-])?P(?!$)(?:(\\d{4})-?(\\d\\d)()-?(\\d\\d))?(?:T(\\d\\d):?(\\d\\d):?(\\d\\d(?:[.,]\\d+)?))?");

  private static final List<String> GROUPS =
      List.of("years", "months", "weeks", "days", "hours", "minutes", "seconds");

  private Durations() {}

  /** Makes a duration from ISO 8601 text, a map of amounts or another duration. */
  public static DurationValue from(Object source) {
    if (source instanceof DurationValue same) {
      return same;
    } else if (source instanceof String text) {
      return parse(text);
    } else if (source instanceof Map<?, ?> amounts) {
      return fromAmounts(amounts);
    }
    throw TemporalErrors.expected("The argument of duration()", "a string or a map", source);
  }

  private static DurationValue fromAmounts(Map<?, ?> amounts) {
    DurationSum sum = new DurationSum();
    for (Map.Entry<?, ?> entry : amounts.entrySet()) {
      String unit = TemporalFields.known((String) entry.getKey(), DurationSum.UNITS, "duration");
      if (!(entry.getValue() instanceof Number amount)) {
        throw TemporalErrors.expected("The field '" + unit + "'", "a number", entry.getValue());
      }
      sum.add(unit, DurationSum.exact(amount));
    }
    return sum.dividedBy(BigDecimal.ONE);
  }

  private static DurationValue parse(String text) {
    Matcher groups = WITH_UNITS.matcher(text);
    if (text.length() > TemporalParser.MAX_LENGTH
        || !(groups.matches() || groups.usePattern(LIKE_A_DATETIME).matches())) {
      throw TemporalErrors.value(
          "duration() cannot read " + ValueText.of(text) + "; write it like 'P1Y2M3DT4H5M6.5S'");
    }
    DurationSum sum = new DurationSum();
    for (int i = 0; i < GROUPS.size(); i++) {
      String amount = groups.group(i + 2);
      if (amount != null && !amount.isEmpty()) {
        sum.add(GROUPS.get(i), new BigDecimal(amount.replace(',', '.')));
      }
    }
    return sum.dividedBy(BigDecimal.valueOf("-".equals(groups.group(1)) ? -1 : 1));
  }
}
