package dev.tuplegraph.ignite.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tuplegraph.core.InvalidInputException;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed {@code ignite://host:port,host:port/store?setting=value&...}. In a malformed location
 * any part may be a piece of a password, so no error quotes one.
 */
final class Location {
  private static final int DEFAULT_PORT = 10800;
  private static final int LAST_PORT = 65535;
  private static final String NAME = "[A-Za-z0-9_-]{1,100}";
  private static final Pattern FORM = Pattern.compile("(?s)\\w+://([^/?]*)/([^?]*)(?:\\?(.*))?");
  private static final Pattern ADDRESS =
      Pattern.compile("([\\w.-]+|\\[[0-9A-Fa-f:.]+])(?::([1-9]\\d{0,4}))?");

  private final List<String> addresses;
  private final String store;
  private final Map<Setting, String> settings = new EnumMap<>(Setting.class);
  private final Duration timeout;
  private final Duration clockSkew;

  Location(String text, Map<String, String> environment) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw malformed("lacks the store's name");
    }
    addresses = Stream.of(parts.group(1).split(",", -1)).map(Location::address).toList();
    store = parts.group(2);
    if (parts.group(3) != null) {
      Stream.of(parts.group(3).split("&", -1)).forEach(this::set);
    }
    for (Setting setting : Setting.values()) {
      String secret = setting.variable() == null ? null : environment.get(setting.variable());
      if (secret != null) {
        settings.putIfAbsent(setting, secret);
      }
    }
    timeout = millis(Setting.TIMEOUT, 1, 30_000);
    clockSkew = millis(Setting.CLOCK_SKEW, 0, 2);
    check(text);
  }

  List<String> addresses() {
    return addresses;
  }

  String store() {
    return store;
  }

  String zone() {
    return settings.getOrDefault(Setting.ZONE, "TUPLEGRAPH");
  }

  Duration timeout() {
    return timeout;
  }

  Duration clockSkew() {
    return clockSkew;
  }

  /** Any setting that only TLS uses turns it on, so that none is silently ignored. */
  boolean usesTls() {
    return "true".equals(get(Setting.TLS))
        || Stream.of(Setting.TRUST_STORE, Setting.KEY_STORE, Setting.CIPHERS)
            .anyMatch(settings::containsKey);
  }

  @Nullable String get(Setting setting) {
    return settings.get(setting);
  }

  /** The location without its settings. */
  @Override
  public String toString() {
    return "ignite://" + String.join(",", addresses) + "/" + store;
  }

  private static String address(String text) {
    if (text.contains("@")) {
      throw malformed("has a user before the host, and takes one as ?user=NAME&password=SECRET");
    }
    Matcher parts = ADDRESS.matcher(text);
    if (!parts.matches()) {
      throw malformed("has an address that is not HOST or HOST:PORT");
    }
    int port = parts.group(2) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(2));
    if (port > LAST_PORT) {
      throw malformed("has a port above " + LAST_PORT);
    }
    return parts.group(1) + ":" + port;
  }

  private void set(String pair) {
    Setting setting =
        Stream.of(Setting.values())
            .filter(known -> pair.startsWith(known + "="))
            .findAny()
            .orElseThrow(() -> malformed("has a setting other than " + List.of(Setting.values())));
    String value;
    try {
      value = URLDecoder.decode(pair.substring(pair.indexOf('=') + 1).replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException quotesTheValue) {
      throw malformed("has a stray % in " + setting + ", which is written %25");
    }
    if (settings.put(setting, value) != null) {
      throw malformed("sets " + setting + " twice");
    }
  }

  private Duration millis(Setting setting, long least, long fallback) {
    String value = settings.getOrDefault(setting, Long.toString(fallback));
    if (!value.matches("\\d{1,8}") || Long.parseLong(value) < least) {
      throw malformed("needs a number from " + least + " to 99999999 for " + setting);
    }
    return Duration.ofMillis(Long.parseLong(value));
  }

  private void check(String text) {
    if (!store.matches(NAME) || !zone().matches(NAME)) {
      throw malformed("needs store and zone names of 1 to 100 letters, digits, - and _");
    }
    String tls = get(Setting.TLS);
    if (tls != null && !tls.equals(Boolean.toString(usesTls()))) {
      throw malformed("needs tls=true, or tls=false with no other setting for TLS");
    }
    if (get(Setting.USER) != null && get(Setting.PASSWORD) == null) {
      throw malformed("has a user, so set password or " + Setting.PASSWORD.variable());
    }
    if (get(Setting.USER) == null && text.matches("(?s).*[?&]password=.*")) {
      throw malformed("has a password but no user");
    }
  }

  private static InvalidInputException malformed(String problem) {
    return new InvalidInputException(
        "The location "
            + problem
            + "; its form is ignite://HOST:PORT,HOST:PORT/STORE?SETTING=VALUE");
  }
}
