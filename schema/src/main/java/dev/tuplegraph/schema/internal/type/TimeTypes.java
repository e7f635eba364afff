package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.schema.ColumnType;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.function.Function;

/** Dates, times and instants, each stored as one integer. */
public final class TimeTypes {
  public static final ColumnType<LocalDate> DATE =
      new ScalarType<>(
          "date",
          LocalDate.class,
          value ->
              value instanceof LocalDate date
                  ? date
                  : parse(value, LocalDate::parse, "a date such as 2024-12-31"),
          LocalDate::toEpochDay,
          stored -> LocalDate.ofEpochDay((Long) stored));
  public static final ColumnType<LocalTime> TIME =
      new ScalarType<>(
          "time",
          LocalTime.class,
          value ->
              value instanceof LocalTime time
                  ? time
                  : parse(value, LocalTime::parse, "a time such as 23:59:00"),
          LocalTime::toNanoOfDay,
          stored -> LocalTime.ofNanoOfDay((Long) stored));
  public static final ColumnType<Instant> DATETIME =
      new ScalarType<>(
          "datetime",
          Instant.class,
          TimeTypes::toInstant,
          TimeTypes::epochNanos,
          TimeTypes::ofEpochNanos);

  private static final long BILLION = 1_000_000_000;

  private TimeTypes() {}

  private static Instant toInstant(Object value) {
    if (value instanceof Instant instant) {
      return instant;
    } else if (value instanceof OffsetDateTime time) {
      return time.toInstant();
    } else if (value instanceof ZonedDateTime time) {
      return time.toInstant();
    } else if (value instanceof LocalDateTime time) {
      return time.toInstant(ZoneOffset.UTC);
    } else if (value instanceof LocalDate date) {
      return date.atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    return parse(value, TimeTypes::parseInstant, "an instant such as 2024-12-31T23:59:00Z");
  }

  private static Instant parseInstant(String text) {
    String iso = text.replaceFirst(" ", "T");
    return toInstant(
        iso.contains("T")
            ? DateTimeFormatter.ISO_DATE_TIME.parseBest(
                iso, ZonedDateTime::from, LocalDateTime::from)
            : LocalDate.parse(iso));
  }

  private static <T> T parse(Object value, Function<String, T> parser, String expected) {
    if (!(value instanceof String text)) {
      throw ValueText.expected(expected, value);
    }
    try {
      return parser.apply(text);
    } catch (DateTimeException e) {
      throw ValueText.expected(expected, value);
    }
  }

  private static Object epochNanos(Instant instant) {
    long seconds = instant.getEpochSecond();
    int nanos = instant.getNano();
    if (Math.abs(seconds) < Long.MAX_VALUE / BILLION) {
      return seconds * BILLION + nanos;
    }
    return NumberTypes.narrow(
        BigInteger.valueOf(seconds)
            .multiply(BigInteger.valueOf(BILLION))
            .add(BigInteger.valueOf(nanos)));
  }

  private static Instant ofEpochNanos(Object stored) {
    if (stored instanceof Long nanos) {
      return Instant.ofEpochSecond(0, nanos);
    }
    BigInteger[] split = ((BigInteger) stored).divideAndRemainder(BigInteger.valueOf(BILLION));
    return Instant.ofEpochSecond(split[0].longValueExact(), split[1].longValue());
  }
}
