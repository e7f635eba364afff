package dev.tuplegraph.language.internal.temporal;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads ISO 8601 dates, times and zones, with or without separators. */
final class TemporalParser {
  /** No valid text is longer, and this bounds the work of matching. */
  static final int MAX_LENGTH = 200;

  /** The groups of both date patterns, in order. */
  private static final List<String> DATE_GROUPS =
      List.of("year", "month", "day", "week", "dayOfWeek", "quarter", "dayOfQuarter", "ordinalDay");

  private static final Pattern SEPARATED_DATE =
      Pattern.compile(
          "(\\d{4}|[+-]\\d{1,9})(?:-(\\d\\d?)(?:-(\\d\\d?))?"
              + "|-W(\\d\\d?)(?:-(\\d))?|-Q(\\d)(?:-(\\d\\d?))?|-(\\d{3}))?");
  private static final Pattern COMPACT_DATE =
      Pattern.compile("(\\d{4})(?:(\\d\\d)(\\d\\d)?|W(\\d\\d)(\\d)?|Q(\\d)(\\d\\d)?|(\\d{3}))");
  private static final String ZONE = "(Z|[+-][\\d:]+)?(?:\\[([^\\]]+)])?";
  private static final Pattern SEPARATED_TIME =
      Pattern.compile("(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?)(?:[.,](\\d{1,9}))?)?)?" + ZONE);
  private static final Pattern COMPACT_TIME =
      Pattern.compile("(\\d\\d)(\\d\\d)(?:(\\d\\d)(?:[.,](\\d{1,9}))?)?" + ZONE);

  private TemporalParser() {}

  static TemporalParts parse(TemporalType type, String text) {
    if (text.length() > MAX_LENGTH) {
      throw unreadable(type, text);
    } else if (!type.hasDate()) {
      return withTime(null, text.startsWith("T") ? text.substring(1) : text, type, text);
    }
    int split = type.hasTime() ? text.indexOf('T') : -1;
    Matcher groups =
        match(split < 0 ? text : text.substring(0, split), SEPARATED_DATE, COMPACT_DATE);
    if (groups == null) {
      throw unreadable(type, text);
    }
    TemporalFields fields = new TemporalFields();
    for (int i = 0; i < DATE_GROUPS.size(); i++) {
      String digits = groups.group(i + 1);
      if (digits != null) {
        fields.put(DATE_GROUPS.get(i), Long.valueOf(digits));
      }
    }
    LocalDate date = DateFields.date(fields, null);
    return split < 0
        ? new TemporalParts(date, null, null, null)
        : withTime(date, text.substring(split + 1), type, text);
  }

  private static TemporalParts withTime(
      @Nullable LocalDate date, String clock, TemporalType type, String text) {
    Matcher groups = match(clock, SEPARATED_TIME, COMPACT_TIME);
    if (groups == null) {
      throw unreadable(type, text);
    }
    String fraction = groups.group(4);
    int nanos = fraction == null ? 0 : number((fraction + "00000000").substring(0, 9));
    LocalTime time =
        LocalTime.of(
            number(groups.group(1)), number(groups.group(2)), number(groups.group(3)), nanos);
    ZoneOffset offset = groups.group(5) == null ? null : ZoneOffset.of(groups.group(5));
    ZoneId zone = groups.group(6) == null ? offset : zone(groups.group(6));
    if (zone != null && !type.hasZone()) {
      throw unreadable(type, text);
    } else if (date != null
        && zone != null
        && offset != null
        && !zone.getRules().isValidOffset(date.atTime(time), offset)) {
      throw TemporalErrors.value(
          zone
              + " does not have the offset "
              + offset
              + " at "
              + date.atTime(time)
              + "; give only one of the two");
    }
    return new TemporalParts(date, time, zone, offset);
  }

  static ZoneId zone(Object name) {
    if (!(name instanceof String text)) {
      throw TemporalErrors.expected("A time zone", "a string such as 'Europe/Stockholm'", name);
    }
    try {
      return ZoneId.of(text.length() > MAX_LENGTH ? "" : text.replace(' ', '_'));
    } catch (DateTimeException e) {
      throw TemporalErrors.value(
          "There is no time zone "
              + ValueText.of(text)
              + "; give an offset such as '+01:00' or a name such as 'Europe/Stockholm'");
    }
  }

  private static @Nullable Matcher match(String text, Pattern first, Pattern second) {
    Matcher matcher = first.matcher(text);
    return matcher.matches() || matcher.usePattern(second).matches() ? matcher : null;
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static QueryException unreadable(TemporalType type, String text) {
    return TemporalErrors.value(
        type.function()
            + "() cannot read "
            + ValueText.of(text)
            + "; write it like '"
            + type.example()
            + "'");
  }
}
