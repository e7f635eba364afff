package dev.tuplegraph.cli.internal.cell;

import dev.tuplegraph.cli.internal.input.ReadOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date as people write it, perhaps with a time.
 *
 * @param year as written, so below 100 if {@code shortYear}
 * @param first the month, unless the order is open and turns out to be day first
 * @param second the other of month and day
 * @param open whether the form leaves the order of day and month open, as 03/04/2021 does
 */
record DateText(
    int year, boolean shortYear, int first, int second, boolean open, @Nullable TimeText time) {
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
  private static final String DAY = "(?<d>\\d\\d?)(?:st|nd|rd|th)?";
  private static final String MONTH = "(?<m>[a-z]{3,9})\\.?";
  private static final String YEAR = "(?<y>\\d{4}|\\d\\d)";

  private static final Pattern OPEN = form("(?<m>\\d\\d?)([-/])(?<d>\\d\\d?)\\2" + YEAR);
  private static final List<Pattern> FORMS =
      List.of(
          form("(?<y>\\d{4})([-/.])(?<m>\\d\\d?)\\2(?<d>\\d\\d?)"),
          OPEN,
          form("(?<d>\\d\\d?)\\. ?(?<m>\\d\\d?)\\. ?" + YEAR),
          form(WEEKDAY + DAY + "\\.?[- /]" + MONTH + ",?[- /]" + YEAR),
          form(WEEKDAY + MONTH + " " + DAY + ",? " + YEAR),
          form("(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)"));

  private static Pattern form(String date) {
    return Pattern.compile(date + "(?:(?:t|,?\\h+)(?<time>\\d.*))?", Pattern.CASE_INSENSITIVE);
  }

  /** Returns null if the text has none of the known forms. */
  static @Nullable DateText of(String text) {
    if (text.length() < 6 || text.length() > 64) {
      return null;
    }
    for (Pattern form : FORMS) {
      Matcher parts = form.matcher(text);
      if (parts.matches()) {
        String clock = parts.group("time");
        TimeText time = clock == null ? null : TimeText.of(clock);
        int month = month(parts.group("m"));
        String year = parts.group("y");
        return month == 0 || (clock != null && time == null)
            ? null
            : new DateText(
                Integer.parseInt(year),
                year.length() == 2,
                month,
                Integer.parseInt(parts.group("d")),
                form.equals(OPEN),
                time);
      }
    }
    return null;
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    String start = text.toUpperCase(Locale.ROOT);
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(start))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  /** The order that this date proves its writer to use, if any. */
  @Nullable DateOrder proves() {
    return !open || (first > 12) == (second > 12)
        ? null
        : first > 12 ? DateOrder.DMY : DateOrder.MDY;
  }

  /** Whether the calendar has this day in one order or the other. */
  boolean exists() {
    try {
      day(proves() == DateOrder.DMY ? DateOrder.DMY : DateOrder.MDY, 2000);
      return true;
    } catch (DateTimeException e) {
      return false;
    }
  }

  /**
   * Returns the day.
   *
   * @param yearsFrom the first year that two digits can mean
   * @throws DateTimeException if the calendar has no such day
   */
  LocalDate day(DateOrder order, int yearsFrom) {
    int fullYear = shortYear ? yearsFrom + Math.floorMod(year - yearsFrom, 100) : year;
    return open && order == DateOrder.DMY
        ? LocalDate.of(fullYear, second, first)
        : LocalDate.of(fullYear, first, second);
  }
}
