package dev.tuplegraph.examples.photos;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An HTTP request, read whole. A malformed one is an {@link IllegalArgumentException}. */
record Request(String method, List<String> path, String query, byte[] body) {
  private static final int MAX_BODY = 8 << 20;

  static Request read(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY + 1);
    if (body.length > MAX_BODY) {
      throw new IllegalArgumentException("A body can have at most " + MAX_BODY + " bytes");
    }
    return new Request(
        exchange.getRequestMethod(),
        List.of(exchange.getRequestURI().getPath().substring(1).split("/", -1)),
        Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), ""),
        body);
  }

  /** The method and path, with {@code *} for the name: {@code "PUT photos/*"}. */
  String route() {
    StringBuilder route = new StringBuilder(method + " " + path.get(0));
    for (int i = 1; i < path.size(); i++) {
      route.append('/').append(i == 1 ? "*" : path.get(i));
    }
    return route.toString();
  }

  String name() {
    return path.get(1);
  }

  /** A field of the query string or, if there is a body, of the form in it. */
  @Nullable String field(String name) {
    Map<String, String> fields = new HashMap<>();
    for (String pair : (body.length == 0 ? query : new String(body, UTF_8)).split("&", -1)) {
      String[] sides = pair.split("=", 2);
      if (sides.length == 2 && !sides[1].isEmpty()) {
        fields.put(sides[0], URLDecoder.decode(sides[1], UTF_8));
      }
    }
    return fields.get(name);
  }

  String required(String name) {
    String value = field(name);
    if (value == null) {
      throw new IllegalArgumentException("The field '" + name + "' is required");
    }
    return value;
  }
}
