package dev.tuplegraph.cli.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.cli.internal.output.JsonText;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.Key;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyJsonTest {
  @Test
  void eachPartTypeHasItsOwnSpelling() {
    Key key =
        KeyJson.parse(
            "[\"a\",42,42.0,1e2,true,{\"bytes\":\"00ff\"},{\"number\":\"7ff0000000000000\"},18446744073709551616]");
    assertThat(key)
        .isEqualTo(
            Key.of(
                "a",
                42,
                42.0,
                100.0,
                true,
                new byte[] {0, -1},
                Double.POSITIVE_INFINITY,
                BigInteger.TWO.pow(64)));
  }

  @Test
  void aPrintedKeyParsesToTheSameKey() {
    Random random = new Random(7);
    List<Double> numbers = new ArrayList<>(List.of(0.0, -0.0, 1e21, Double.MIN_VALUE, Double.NaN));
    random.longs(500).mapToDouble(Double::longBitsToDouble).forEach(numbers::add);
    for (double number : numbers) {
      Key key = Key.of(number, "\u009b\n\"é😀", new byte[0], -5, false);
      assertThat(KeyJson.parse(JsonText.of(KeyJson.show(key)))).isEqualTo(key);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "users",
        "[null]",
        "[[1]]",
        "[{\"bytes\":\"0\"}]",
        "[{\"number\":\"1\"}]",
        "[1",
        "[1e5555555556]",
        "[1] 2"
      })
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> KeyJson.parse(text)).isInstanceOf(InvalidInputException.class);
  }
}
