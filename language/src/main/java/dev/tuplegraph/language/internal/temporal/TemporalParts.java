package dev.tuplegraph.language.internal.temporal;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A date, a time and a zone, any of which may be absent. The offset settles an ambiguous hour. */
record TemporalParts(
    @Nullable LocalDate date,
    @Nullable LocalTime time,
    @Nullable ZoneId zone,
    @Nullable ZoneOffset offset) {
  static final TemporalParts NONE = new TemporalParts(null, null, null, null);

  /** Takes a value apart. {@code subject} names it in the error for any other type. */
  static TemporalParts of(@Nullable Object value, String subject) {
    if (value instanceof ZonedDateTime all) {
      return new TemporalParts(
          all.toLocalDate(), all.toLocalTime(), all.getZone(), all.getOffset());
    } else if (value instanceof LocalDate day) {
      return new TemporalParts(day, null, null, null);
    } else if (value instanceof LocalDateTime local) {
      return new TemporalParts(local.toLocalDate(), local.toLocalTime(), null, null);
    } else if (value instanceof LocalTime local) {
      return new TemporalParts(null, local, null, null);
    } else if (value instanceof OffsetTime clock) {
      return new TemporalParts(null, clock.toLocalTime(), clock.getOffset(), clock.getOffset());
    }
    throw TemporalErrors.expected(subject, "a date, a time or a datetime", value);
  }

  /** Takes an absent date or zone from {@code other}, or else 1970-01-01, midnight and UTC. */
  ZonedDateTime completedBy(TemporalParts other) {
    LocalDate day = date != null ? date : Objects.requireNonNullElse(other.date, LocalDate.EPOCH);
    ZoneId where = zone != null ? zone : Objects.requireNonNullElse(other.zone, ZoneOffset.UTC);
    return ZonedDateTime.ofLocal(
        day.atTime(time != null ? time : LocalTime.MIDNIGHT), where, offset);
  }

  /** The value of this type. A time in a named zone takes the offset that it has {@code now}. */
  Temporal as(TemporalType type, Instant now) {
    if (type == TemporalType.TIME && zone != null) {
      ZoneOffset fixed = offset != null ? offset : zone.getRules().getOffset(now);
      return OffsetTime.of(time != null ? time : LocalTime.MIDNIGHT, fixed);
    }
    return type.from(
        (type.hasZone() ? this : new TemporalParts(date, time, null, null)).completedBy(NONE));
  }
}
