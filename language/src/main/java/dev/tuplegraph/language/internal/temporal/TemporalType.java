package dev.tuplegraph.language.internal.temporal;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** The five types that name a point in time, and the parts that each has. */
public enum TemporalType {
  DATE("date", "2015-07-21"),
  LOCAL_TIME("localtime", "21:40:32.142"),
  TIME("time", "21:40:32+01:00"),
  LOCAL_DATETIME("localdatetime", "2015-07-21T21:40:32"),
  DATETIME("datetime", "2015-07-21T21:40:32+01:00");

  private final String function;
  private final String example;

  TemporalType(String function, String example) {
    this.function = function;
    this.example = example;
  }

  /** The type of a value, or null if it is none of these. */
  public static @Nullable TemporalType of(@Nullable Object value) {
    if (value instanceof ZonedDateTime) {
      return DATETIME;
    } else if (value instanceof LocalDate) {
      return DATE;
    } else if (value instanceof LocalDateTime) {
      return LOCAL_DATETIME;
    } else if (value instanceof LocalTime) {
      return LOCAL_TIME;
    }
    return value instanceof OffsetTime ? TIME : null;
  }

  /** The name of the function that makes one. */
  public String function() {
    return function;
  }

  String example() {
    return example;
  }

  boolean hasDate() {
    return this != LOCAL_TIME && this != TIME;
  }

  boolean hasTime() {
    return this != DATE;
  }

  boolean hasZone() {
    return this == TIME || this == DATETIME;
  }

  /** The parts of {@code whole} that this type has. */
  Temporal from(ZonedDateTime whole) {
    return switch (this) {
      case DATE -> whole.toLocalDate();
      case LOCAL_TIME -> whole.toLocalTime();
      case TIME -> OffsetTime.of(whole.toLocalTime(), whole.getOffset());
      case LOCAL_DATETIME -> whole.toLocalDateTime();
      case DATETIME -> whole;
    };
  }
}
