package dev.tuplegraph.language.internal.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.value.RandomValues;
import dev.tuplegraph.language.internal.value.ValueKind;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BuiltinsTest {
  @Property(seed = "6", tries = 300)
  void functionsGiveTheirDeclaredKindOrAnErrorOfTheQuery(@ForAll long seed) {
    RandomValues values = new RandomValues(seed, true);
    Random random = new Random(seed);
    for (String name : Builtins.names()) {
      Builtin function = Builtins.find(name);
      Object[] arguments =
          new Object[random.nextInt(function.minArguments(), function.maxArguments() + 1)];
      Arrays.setAll(
          arguments,
          i -> random.nextInt(8) == 0 ? values.next() : values.next(function.accepted().get(i)));
      try {
        assertThat(ValueKind.of(call(name, arguments)))
            .as("%s%s", name, Arrays.asList(arguments))
            .matches(kind -> kind.mayBe(function.result()));
      } catch (QueryException | LimitExceededException e) {
        assertThat(e.getMessage()).isNotBlank();
      }
    }
  }

  @Test
  void textFunctionsCountCodePoints() {
    assertThat(call("size", "a😀b")).isEqualTo(3L);
    assertThat(call("substring", "a😀b", 1L, 1L)).isEqualTo("😀");
    assertThat(call("left", "😀b", 1L)).isEqualTo("😀");
    assertThat(call("right", "a😀b", 2L)).isEqualTo("😀b");
    assertThat(call("right", "ab", 9L)).isEqualTo("ab");
    assertThat(call("split", "a😀", "")).isEqualTo(List.of("a", "😀"));
    assertThat(call("replace", "a😀", "", "-")).isEqualTo("-a-😀-");
    assertThat(call("btrim", "😀xa😀", "x😀")).isEqualTo("a");
  }

  @Test
  void splitKeepsEmptyPiecesAndTakesSeveralDelimiters() {
    assertThat(call("split", ",a,,", ",")).isEqualTo(List.of("", "a", "", ""));
    assertThat(call("split", "a, b;c", List.of(";", ", "))).isEqualTo(List.of("a", "b", "c"));
    assertThat(call("split", "", ",")).isEqualTo(List.of(""));
  }

  @Test
  void longTextsChangeCaseInLinearTime() {
    assertThat(call("toupper", "ß".repeat(300_000))).isEqualTo("SS".repeat(300_000));
    assertThat(call("tolower", "ΟΔΟΣ ΣΑΣ ".repeat(500))).isEqualTo("οδος σας ".repeat(500));
  }

  @Test
  void resultsThatWouldFillTheHeapAreRefused() {
    String text = "a".repeat(100_000);
    Object range = call("range", 1L, 2_000_000_000L);
    List<Runnable> calls =
        List.of(
            () -> call("replace", text, "a", text),
            () -> call("replace", text, "", text),
            () -> call("reverse", range),
            () -> call("tostringlist", range),
            () -> call("normalize", "\u0301\u0316".repeat(1000)));
    calls.forEach(call -> assertThatThrownBy(call::run).isInstanceOf(LimitExceededException.class));
    assertThat(call("size", call("tail", range))).isEqualTo(1_999_999_999L);
  }

  @Test
  void roundingTakesPlacesAndAMode() {
    assertThat(call("round", -2.5)).isEqualTo(-2.0);
    assertThat(call("round", 2.675, 2L)).isEqualTo(2.68);
    assertThat(call("round", -1.25, 1L)).isEqualTo(-1.3);
    assertThat(call("round", new BigDecimal("1.25"), 1L, "HALF_EVEN"))
        .isEqualTo(new BigDecimal("1.2"));
  }

  @Test
  void conversionsReadOnlyNumerals() {
    assertThat(call("tointeger", " 9007199254740993.9 ")).isEqualTo(9007199254740993L);
    assertThat(call("tofloatlist", List.of("1e3", "1d", "0x1p3", true)))
        .isEqualTo(Arrays.asList(1000.0, null, null, null));
    assertThat(call("tointegerornull", "9223372036854775808")).isNull();
    assertThatThrownBy(() -> call("tointeger", 1e19)).hasMessageContaining("64-bit");
    assertThatThrownBy(() -> call("left", "a", "b"))
        .hasMessage("Argument 2 of left() must be an integer, but is a string");
  }

  @Test
  void valueTypeDescribesLists() {
    assertThat(call("valuetype", List.of(1L, "a")))
        .isEqualTo("LIST<STRING NOT NULL | INTEGER NOT NULL> NOT NULL");
    assertThat(call("valuetype", Arrays.asList(LocalTime.NOON, null)))
        .isEqualTo("LIST<LOCAL TIME> NOT NULL");
  }

  @Test
  void theClockIsReadInTheGivenZone() {
    assertThat(call("date")).hasToString("2024-02-29");
    assertThat(call("date", Map.of("timezone", "Europe/Oslo"))).hasToString("2024-03-01");
    assertThat(call("time.statement", "Europe/Oslo")).hasToString("00:30+01:00");
    assertThat(call("datetime.truncate", "month")).hasToString("2024-02-01T00:00Z");
    assertThat(call("datetime", Map.of("epochMillis", 1L, "timezone", "+01:00")))
        .hasToString("1970-01-01T01:00:00.001+01:00");
  }

  @Test
  void datesThatDoNotExistAreRefused() {
    for (Object source :
        List.of(
            "2015-02-29",
            "2014-W53",
            "2015-Q1-91",
            "2015-366",
            "2015-07-21T10:00+05:00[Europe/Oslo]",
            Map.of("year", 2015L, "day", 3L),
            Map.of("year", 2015L, "month", 1L, "week", 1L),
            Map.of("year", 2015L, "moon", 1L))) {
      assertThatThrownBy(() -> call("datetime", source))
          .as("%s", source)
          .isInstanceOf(QueryException.class);
    }
  }

  private static Object call(String name, Object... arguments) {
    return Builtins.find(name).body().apply(arguments, new FixedContext());
  }
}
