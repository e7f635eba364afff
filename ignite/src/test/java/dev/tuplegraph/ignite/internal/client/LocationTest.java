package dev.tuplegraph.ignite.internal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.InvalidInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationTest {
  @Test
  void readsAddressesAndSettings() {
    Location location =
        new Location(
            "ignite://a,b.example:7,[::1]:8/my-store?user=u&password=a%26b+c&timeoutMillis=5",
            Map.of());
    assertThat(location).hasToString("ignite://a:10800,b.example:7,[::1]:8/my-store");
    assertThat(location.get(Setting.PASSWORD)).isEqualTo("a&b+c");
    assertThat(location.timeout()).hasMillis(5);
    assertThat(location.usesTls()).isFalse();
  }

  @Test
  void takesSecretsFromTheEnvironmentUnlessTheLocationHasThem() {
    Map<String, String> environment = Map.of("TUPLEGRAPH_IGNITE_PASSWORD", "outer");
    assertThat(new Location("ignite://a/s?user=u", environment).get(Setting.PASSWORD))
        .isEqualTo("outer");
    assertThat(new Location("ignite://a/s?user=u&password=own", environment).get(Setting.PASSWORD))
        .isEqualTo("own");
  }

  @Test
  void aTrustStoreTurnsTlsOn() {
    assertThat(new Location("ignite://a/s?trustStore=t.p12", Map.of()).usesTls()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ignite://a?user=u&password=hunter2          | store's name
          ignite://u:hunter2@a/s                      | ?user=NAME
          ignite://u:hunter2/x@a/s                    | HOST:PORT
          ignite://a,/s                               | HOST:PORT
          ignite://a:70000/s                          | port above
          ignite://a/s;password=hunter2               | store and zone names
          ignite://a/s?zone=z"hunter2                 | store and zone names
          ignite://a/s?user=u&password=x&hunter2      | setting other than
          ignite://a/s?user=u&password=%hunter2       | stray %
          ignite://a/s?user=u&user=hunter2            | twice
          ignite://a/s?password=hunter2               | no user
          ignite://a/s?user=u                         | TUPLEGRAPH_IGNITE_PASSWORD
          ignite://a/s?tls=false&trustStore=t         | tls=true
          ignite://a/s?tls=hunter2                    | tls=true
          ignite://a/s?timeoutMillis=0                | from 1
          """)
  void refusesAMalformedLocationWithoutQuotingIt(String text, String reason) {
    assertThatThrownBy(() -> new Location(text, Map.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason)
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }
}
