package dev.tuplegraph.examples.photos;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.Page;
import dev.tuplegraph.schema.ConstraintViolationException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns requests into calls on the catalogue, and its results and errors into replies. */
final class Routes implements HttpHandler {
  private static final int MAX_PAGE = 100;
  private static final Reply NOT_FOUND = new Reply(404);

  private record Reply(int status, List<String> lines, Optional<String> cursor) {
    Reply(int status, String... lines) {
      this(status, List.of(lines), Optional.empty());
    }
  }

  private final Catalogue catalogue;

  Routes(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = answer(exchange);
      byte[] body =
          reply.lines().stream()
              .map(line -> line + "\n")
              .collect(Collectors.joining())
              .getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      reply.cursor().ifPresent(cursor -> exchange.getResponseHeaders().set("Next-Cursor", cursor));
      exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Reply answer(HttpExchange exchange) throws IOException {
    try {
      return route(Request.read(exchange));
    } catch (ConstraintViolationException e) {
      return new Reply(409, String.valueOf(e.getMessage()));
    } catch (InvalidInputException
        | LimitExceededException
        | IllegalArgumentException
        | DateTimeException e) {
      return new Reply(400, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      System.getLogger(Routes.class.getName()).log(Level.ERROR, "A request failed", e);
      return new Reply(500);
    }
  }

  private Reply route(Request request) {
    return switch (request.route()) {
      case "GET photos" -> list(request);
      case "GET photos/*" ->
          catalogue.get(request.name()).map(photo -> new Reply(200, line(photo))).orElse(NOT_FOUND);
      case "PUT photos/*" -> created(catalogue.describe(metadata(request)));
      case "DELETE photos/*" -> catalogue.delete(request.name()) ? new Reply(200) : NOT_FOUND;
      case "PUT photos/*/image" ->
          catalogue.setImage(request.name(), request.body()) ? new Reply(202) : NOT_FOUND;
      case "POST photos/*/people" ->
          created(
              catalogue.addSighting(
                  request.name(), request.required("person"), request.required("place")));
      case "GET people/*/companions" ->
          new Reply(
              200,
              catalogue.companions(request.name()).stream()
                  .map(other -> fields(other.name(), other.count()))
                  .toArray(String[]::new));
      default -> NOT_FOUND;
    };
  }

  private Reply list(Request request) {
    String asked = request.field("size");
    int size = asked == null ? MAX_PAGE : Math.min(MAX_PAGE, Integer.parseInt(asked));
    Page<Photo> page = catalogue.list(request.field("tag"), request.field("after"), size);
    return new Reply(200, page.items().stream().map(Routes::line).toList(), page.cursor());
  }

  private static Photo.Metadata metadata(Request request) {
    String date = request.field("takenOn");
    String tags = request.field("tags");
    return new Photo.Metadata(
        request.name(),
        request.required("title"),
        date == null ? null : LocalDate.parse(date),
        tags == null ? List.of() : List.of(tags.split(",", -1)));
  }

  private static Reply created(boolean isNew) {
    return new Reply(isNew ? 201 : 200);
  }

  private static String line(Photo photo) {
    return fields(
        photo.name(),
        photo.title(),
        photo.takenOn(),
        String.join(",", photo.tags()),
        photo.sha256());
  }

  private static String fields(@Nullable Object... values) {
    return Stream.of(values)
        .map(value -> Objects.toString(value, ""))
        .map(
            text ->
                text.replace("%", "%25")
                    .replace("\t", "%09")
                    .replace("\n", "%0A")
                    .replace("\r", "%0D"))
        .collect(Collectors.joining("\t"));
  }
}
