package dev.tuplegraph.language.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.U64;
import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Range;
import dev.tuplegraph.schema.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ValueFormsTest {
  record Pet(String name, int[] marks, Optional<DayOfWeek> walk) {}

  @Property(seed = "2", tries = 2000)
  void spilledValuesComeBackExactly(@ForAll long seed) {
    List<Object> value = Collections.singletonList(new RandomValues(seed, true).next());
    assertThat(spelled(SpillForm.fromStored(SpillForm.toStored(value)))).isEqualTo(spelled(value));
  }

  @Property(seed = "3", tries = 2000)
  void valuesComeBackExactlyFromAJsonColumn(@ForAll long seed) {
    List<Object> value = Collections.singletonList(new RandomValues(seed, false).next());
    // A column refuses half of a surrogate pair.
    Assume.that(value.toString().codePoints().noneMatch(each -> each == 0xd83d));
    Object stored = Types.JSON.normalise(JsonForm.toJson(value));
    assertThat(spelled(JsonForm.fromJson(stored))).isEqualTo(spelled(value));
  }

  @Test
  void theStoredFormatStaysAsItIs() {
    Map<Object, Map<String, String>> forms =
        Map.of(
            LocalDate.of(2015, 7, 21),
            Map.of("~date", "2015-07-21"),
            LocalTime.NOON,
            Map.of("~localtime", "12:00"),
            LocalTime.NOON.atOffset(ZoneOffset.UTC),
            Map.of("~time", "12:00Z"),
            LocalDateTime.of(2015, 7, 21, 1, 2, 3),
            Map.of("~localdatetime", "2015-07-21T01:02:03"),
            ZonedDateTime.of(2015, 7, 21, 1, 2, 0, 0, ZoneId.of("Europe/Oslo")),
            Map.of("~datetime", "2015-07-21T01:02+02:00[Europe/Oslo]"),
            DurationValue.of(14, -3, -61, 500_000_000),
            Map.of("~duration", "P1Y2M-3DT-1M-0.5S"),
            new byte[] {1},
            Map.of("~bytes", "AQ=="),
            Double.NEGATIVE_INFINITY,
            Map.of("~float", "-Infinity"),
            Map.of("~date", "2015-07-21"),
            Map.of("~~date", "2015-07-21"));
    forms.forEach(
        (value, json) -> {
          assertThat(JsonForm.toJson(value)).isEqualTo(json);
          assertThat(JsonForm.fromJson(json)).isEqualTo(value);
        });
  }

  @Test
  void plainJsonIsNotCopied() {
    Object json = Map.of("a", List.of(1L, 2.5, Map.of("~date", "soon")));
    assertThat(JsonForm.fromJson(json)).isSameAs(json);
    assertThat(JsonForm.toJson(json)).isSameAs(json);
    assertThat(JsonForm.fromJson(BigInteger.ONE.shiftLeft(64)))
        .isEqualTo(new BigDecimal("18446744073709551616"));
    assertThatThrownBy(() -> JsonForm.toJson(List.of(NodeId.of(new byte[0]))))
        .hasMessageContaining("cannot hold a node");
  }

  @Test
  void javaValuesBecomeValuesOfTheLanguage() {
    Object given =
        List.of(
            0.1f,
            'x',
            Instant.EPOCH,
            Period.ofYears(1),
            Duration.ofMillis(-1),
            U64.of(7),
            Range.of(1, 5),
            new Pet("Rex", new int[] {3}, Optional.of(DayOfWeek.MONDAY)),
            NodeRef.of("pet", 1));
    assertThat(JavaValues.toLanguage(given, ref -> "asked"))
        .isEqualTo(
            List.of(
                0.1,
                "x",
                Instant.EPOCH.atZone(ZoneOffset.UTC),
                DurationValue.of(12, 0, 0, 0),
                DurationValue.of(0, 0, 0, -1_000_000),
                7L,
                Map.of("lower", 1L, "upper", 5L, "lowerInclusive", true, "upperInclusive", false),
                Map.of("name", "Rex", "marks", List.of(3L), "walk", "MONDAY"),
                "asked"));
  }

  @Test
  void unusableJavaValuesAreRefused() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    assertThatThrownBy(() -> JavaValues.toLanguage(cycle, same -> same))
        .isInstanceOf(LimitExceededException.class);
    for (Object unusable : List.of(new Object(), Map.of(1, 2), Instant.MAX)) {
      assertThatThrownBy(() -> JavaValues.toLanguage(unusable, same -> same))
          .isInstanceOf(QueryException.class);
    }
  }

  /** A form whose equality sees the content of bytes and the order of a map. */
  private static Object spelled(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(ValueFormsTest::spelled).toList();
    } else if (value instanceof Map<?, ?> map) {
      return Map.of(List.copyOf(map.keySet()), spelled(new ArrayList<>(map.values())));
    }
    return value instanceof byte[] bytes ? new ByteKey(bytes) : value;
  }
}
