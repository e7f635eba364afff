package dev.tuplegraph.ignite.internal.client;

import org.jspecify.annotations.Nullable;

/** What a location can set after its question mark. */
enum Setting {
  USER("user", null),
  PASSWORD("password", "TUPLEGRAPH_IGNITE_PASSWORD"),
  TLS("tls", null),
  TRUST_STORE("trustStore", null),
  TRUST_STORE_PASSWORD("trustStorePassword", "TUPLEGRAPH_IGNITE_TRUST_STORE_PASSWORD"),
  KEY_STORE("keyStore", null),
  KEY_STORE_PASSWORD("keyStorePassword", "TUPLEGRAPH_IGNITE_KEY_STORE_PASSWORD"),
  CIPHERS("ciphers", null),
  ZONE("zone", null),
  TIMEOUT("timeoutMillis", null),
  CLOCK_SKEW("clockSkewMillis", null);

  private final String text;
  private final @Nullable String variable;

  Setting(String text, @Nullable String variable) {
    this.text = text;
    this.variable = variable;
  }

  /** The environment variable that stands in for a secret, to keep it off a command line. */
  @Nullable String variable() {
    return variable;
  }

  @Override
  public String toString() {
    return text;
  }
}
