package dev.tuplegraph.cli.internal.cell;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A time of day as people write it, with its offset if it has one. */
record TimeText(LocalTime time, @Nullable ZoneOffset offset) {
  private static final Pattern FORM =
      Pattern.compile(
          "(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?\\h*(?:([ap])\\.?m\\.?)?"
              + "\\h*(z|utc|gmt)?([-+]\\d\\d(?::?\\d\\d)?)?",
          Pattern.CASE_INSENSITIVE);

  /** Returns null if the text is no time of day. */
  static @Nullable TimeText of(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    int hour = Integer.parseInt(parts.group(1));
    String half = parts.group(5);
    if (half != null) {
      if (hour > 12) {
        return null;
      }
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    int second = Integer.parseInt(Objects.toString(parts.group(3), "0"));
    int nano =
        Integer.parseInt((Objects.toString(parts.group(4), "") + "000000000").substring(0, 9));
    String offset = parts.group(7) != null ? parts.group(7) : parts.group(6) != null ? "Z" : null;
    try {
      return new TimeText(
          LocalTime.of(hour, Integer.parseInt(parts.group(2)), second, nano),
          offset == null ? null : ZoneOffset.of(offset));
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** This time on a day. Without an offset it is taken as UTC. */
  Instant on(LocalDate day) {
    return day.atTime(time).toInstant(offset == null ? ZoneOffset.UTC : offset);
  }
}
