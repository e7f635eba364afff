package dev.tuplegraph.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.Row;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class DurationValueTest {
  record Visit(UUID id, Instant start, OffsetDateTime end, Duration length, Period gap) {}

  @Test
  void nanosecondsAreNeverNegative() {
    DurationValue duration = DurationValue.of(0, 0, 0, -1);
    assertThat(duration)
        .isEqualTo(DurationValue.of(0, 0, -1, 999_999_999))
        .hasToString("PT-0.000000001S");
    assertThatThrownBy(() -> DurationValue.of(0, 0, Long.MIN_VALUE, -1))
        .isInstanceOf(QueryException.class);
  }

  @Test
  void aDateTakesOnlyWholeDays() {
    LocalDate date = LocalDate.of(2024, 1, 31);
    assertThat(date.plus(DurationValue.of(1, 0, 86_400, 0))).isEqualTo("2024-03-01");
    assertThat(date.plus(DurationValue.of(0, 0, -86_400, 1))).isEqualTo(date);
  }

  @Test
  void recordsTakeValuesOfTheLanguageAsTheUsualJavaTypes() {
    UUID id = new UUID(1, 2);
    ZonedDateTime time = ZonedDateTime.parse("2024-01-31T10:00+01:00[Europe/Oslo]");
    Row row =
        Row.of(
            "id",
            id.toString(),
            "start",
            time,
            "end",
            time,
            "length",
            DurationValue.of(0, 1, 1, 2),
            "gap",
            DurationValue.of(14, 3, 0, 0));
    assertThat(row.as(Visit.class))
        .isEqualTo(
            new Visit(
                id,
                time.toInstant(),
                time.toOffsetDateTime(),
                Duration.ofSeconds(86_401, 2),
                Period.of(1, 2, 3)));
    assertThatThrownBy(() -> row.get("gap", Duration.class)).hasMessageContaining("without months");
    assertThatThrownBy(() -> row.get("length", Period.class))
        .hasMessageContaining("whole months and days");
    assertThatThrownBy(() -> row.with("gap", DurationValue.of(0, 1L << 40, 0, 0)).as(Visit.class))
        .isInstanceOf(InvalidInputException.class);
  }
}
