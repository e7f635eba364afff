package dev.tuplegraph.language.internal.temporal;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes dates and times. Where no zone is given it is UTC. */
public final class Temporals {
  private Temporals() {}

  /**
   * What a clock shows at {@code now} in a zone, given as its name or as {@code {timezone: name}}.
   */
  public static Temporal at(TemporalType type, Instant now, @Nullable Object zone) {
    Object name =
        zone instanceof Map<?, ?> map && map.size() == 1 && map.containsKey("timezone")
            ? map.get("timezone")
            : zone;
    ZoneId where = name == null ? ZoneOffset.UTC : TemporalParser.zone(name);
    return TemporalErrors.guarded(() -> type.from(now.atZone(where)));
  }

  /** Makes a value from a string, a map of fields or another temporal value. */
  public static Temporal from(TemporalType type, Object source, Instant now) {
    if (source instanceof String text) {
      return TemporalErrors.guarded(() -> TemporalParser.parse(type, text).as(type, now));
    } else if (source instanceof Map<?, ?> map) {
      return TemporalErrors.guarded(() -> fromFields(type, TemporalFields.of(type, map), now));
    }
    String subject = "The argument of " + type.function() + "()";
    if (TemporalType.of(source) == null) {
      throw TemporalErrors.expected(subject, "a string, a map or a temporal value", source);
    }
    TemporalParts parts = type.hasDate() ? withDate(source, subject) : withTime(source, subject);
    return TemporalErrors.guarded(() -> parts.as(type, now));
  }

  public static ZonedDateTime fromEpoch(long seconds, long nanos) {
    return TemporalErrors.guarded(
        () -> Instant.ofEpochSecond(seconds, nanos).atZone(ZoneOffset.UTC));
  }

  public static ZonedDateTime fromEpochMillis(long millis) {
    return Instant.ofEpochMilli(millis).atZone(ZoneOffset.UTC);
  }

  private static Temporal fromFields(TemporalType type, TemporalFields fields, Instant now) {
    ZoneId zone = fields.zone();
    if (zone != null && fields.size() == 1) {
      return type.from(now.atZone(zone));
    } else if (zone != null && !type.hasZone()) {
      throw TemporalErrors.value(
          type.function()
              + "() makes a value without a zone; leave out 'timezone', or give it alone");
    }
    TemporalParts base = base(fields, zone);
    if (!type.hasDate() && base.time() == null && !fields.has("hour")) {
      throw TemporalErrors.value("A time needs the field 'hour', or 'time' to start from");
    }
    LocalDate date = type.hasDate() ? DateFields.date(fields, base.date()) : null;
    LocalTime time = TimeFields.time(fields, base.time());
    if (base.zone() == null) {
      return new TemporalParts(date, time, zone, null).as(type, now);
    }
    // A time that has a zone names an instant, which another zone only shows differently.
    Temporal value = new TemporalParts(date, time, base.zone(), base.offset()).as(type, now);
    if (zone == null) {
      return value;
    }
    return value instanceof OffsetTime clock
        ? clock.withOffsetSameInstant(zone.getRules().getOffset(now))
        : ((ZonedDateTime) value).withZoneSameInstant(zone);
  }

  /** What the other fields amend. */
  private static TemporalParts base(TemporalFields fields, @Nullable ZoneId zone) {
    boolean parts = fields.has("date") || fields.has("time");
    if (Stream.of("datetime", "epochSeconds", "epochMillis").filter(fields::has).count()
        > (parts ? 0 : 1)) {
      throw TemporalErrors.value(
          "The fields give more than one value to start from; keep datetime, epochSeconds, epochMillis, or date and time");
    } else if (fields.has("datetime")) {
      return withDate(fields.get("datetime"), "The field 'datetime'");
    } else if (fields.has("epochSeconds") || fields.has("epochMillis")) {
      Instant instant =
          fields.has("epochMillis")
              ? Instant.ofEpochMilli(fields.integer("epochMillis", 0))
              : Instant.ofEpochSecond(fields.integer("epochSeconds", 0));
      return TemporalParts.of(instant.atZone(zone != null ? zone : ZoneOffset.UTC), "The epoch");
    }
    TemporalParts date =
        fields.has("date") ? withDate(fields.get("date"), "The field 'date'") : TemporalParts.NONE;
    TemporalParts time =
        fields.has("time") ? withTime(fields.get("time"), "The field 'time'") : TemporalParts.NONE;
    return new TemporalParts(date.date(), time.time(), time.zone(), time.offset());
  }

  static TemporalParts withDate(@Nullable Object value, String subject) {
    TemporalParts parts = TemporalParts.of(value, subject);
    if (parts.date() == null) {
      throw TemporalErrors.expected(subject, "a value that has a date", value);
    }
    return parts;
  }

  static TemporalParts withTime(@Nullable Object value, String subject) {
    TemporalParts parts = TemporalParts.of(value, subject);
    if (parts.time() == null) {
      throw TemporalErrors.expected(subject, "a value that has a time of day", value);
    }
    return parts;
  }
}
