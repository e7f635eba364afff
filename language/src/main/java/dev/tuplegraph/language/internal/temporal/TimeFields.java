package dev.tuplegraph.language.internal.temporal;

import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** Makes a time of day from fields. */
final class TimeFields {
  private TimeFields() {}

  /** Fields that are absent come from {@code base}, or without one are zero. */
  static LocalTime time(TemporalFields fields, @Nullable LocalTime base) {
    if (base == null) {
      fields.requireWith("minute", "hour");
      fields.requireWith("second", "minute");
      fields.requireWith("millisecond", "second");
      fields.requireWith("microsecond", "second");
      fields.requireWith("nanosecond", "second");
    }
    LocalTime start = base != null ? base : LocalTime.MIDNIGHT;
    return LocalTime.of(
        fields.within("hour", 0, 23, start.getHour()),
        fields.within("minute", 0, 59, start.getMinute()),
        fields.within("second", 0, 59, start.getSecond()),
        nanos(fields, start.getNano()));
  }

  /** Each of the three fractions counts within the next larger one that is given. */
  private static int nanos(TemporalFields fields, int otherwise) {
    boolean millis = fields.has("millisecond");
    boolean micros = fields.has("microsecond");
    if (!millis && !micros) {
      return fields.within("nanosecond", 0, 999_999_999, otherwise);
    }
    return fields.within("millisecond", 0, 999, 0) * 1_000_000
        + fields.within("microsecond", 0, millis ? 999 : 999_999, 0) * 1_000
        + fields.within("nanosecond", 0, micros ? 999 : 999_999, 0);
  }
}
