package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.json.Json;
import dev.tuplegraph.cli.internal.json.KeyJson;
import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.view.EntryView;
import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.core.Versionstamp;
import dev.tuplegraph.schema.Row;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads and writes entries by key. */
@Command(
    name = "kv",
    description = "List, get, set or delete the entries underneath.",
    subcommands = {
      KvListCommand.class,
      KvCommand.Get.class,
      KvCommand.Put.class,
      KvCommand.Delete.class
    },
    footer = {
      "",
      "A key is a JSON array. 42 is an integer, 42.0 a double, {\"bytes\":\"00ff\"} bytes, and",
      "{\"number\":\"7ff0000000000000\"} any double by its bits.",
      "",
      "Example:",
      "  tuplegraph kv get app '[\"users\",42]'"
    })
final class KvCommand {
  /** The two arguments that name one entry. */
  static final class Place {
    @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
    String location = "";

    @Parameters(index = "1", paramLabel = "KEY", description = "A JSON array of key parts.")
    String key = "";
  }

  @Command(
      name = "get",
      description = "Print one entry. An absent key gives exit code 1.",
      footer = {"", "Example:", "  tuplegraph kv get app '[\"users\",42]'"})
  static final class Get implements Action {
    @Mixin Place place = new Place();

    @Override
    public void run(Terminal terminal) throws IOException {
      Key key = KeyJson.parse(place.key);
      Stores.readSnapshot(
          place.location,
          graph -> {
            Entry<Object> entry = graph.kv().get(key, Object.class);
            if (!entry.isPresent()) {
              throw new TupleGraphException("There is no entry at " + place.key);
            }
            terminal.printOne(new EntryView(graph).show(entry));
          });
    }
  }

  @Command(
      name = "set",
      description = "Store a value, creating the store if there is none.",
      footer = {"", "Example:", "  tuplegraph kv set app '[\"users\",42]' '{\"name\":\"ada\"}'"})
  static final class Put implements Action {
    @Mixin Place place = new Place();

    @Parameters(
        index = "2",
        paramLabel = "VALUE",
        description = "JSON, or {\"bytes\":\"00ff\"} for raw bytes.")
    String json = "";

    @Option(
        names = "--expire-in",
        paramLabel = "MILLIS",
        converter = Amount.class,
        description = "Let the entry expire after this time.")
    @Nullable Long expireIn;

    @Override
    public void run(Terminal terminal) throws IOException {
      Key key = KeyJson.parse(place.key);
      Object parsed = Json.parse(json, "The value (text needs quotes, as in '\"ada\"')");
      byte[] bytes = KeyJson.bytes(parsed);
      Object value = bytes != null ? bytes : withDoubles(parsed);
      Stores.create(
          place.location,
          db -> {
            Versionstamp stamp =
                expireIn == null
                    ? db.kv().set(key, value)
                    : db.kv().set(key, value, Duration.ofMillis(expireIn));
            terminal.printOne(Row.of("key", KeyJson.show(key), "versionstamp", stamp).toMap());
          });
    }

    /** Programs expect a JSON fraction to be a double; one that no double equals stays exact. */
    private static @Nullable Object withDoubles(@Nullable Object json) {
      if (json instanceof BigDecimal exact) {
        double near = exact.doubleValue();
        return Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(exact) == 0
            ? (Object) near
            : exact;
      } else if (json instanceof Map<?, ?> map) {
        Map<Object, @Nullable Object> members = new LinkedHashMap<>();
        map.forEach((name, member) -> members.put(name, withDoubles(member)));
        return members;
      }
      return json instanceof List<?> list ? list.stream().map(Put::withDoubles).toList() : json;
    }
  }

  @Command(
      name = "delete",
      description = "Delete one entry, if it is there.",
      footer = {"", "Example:", "  tuplegraph kv delete app '[\"users\",42]'"})
  static final class Delete implements Action {
    @Mixin Place place = new Place();

    @Override
    public void run(Terminal terminal) throws IOException {
      Key key = KeyJson.parse(place.key);
      Stores.write(place.location, db -> db.kv().delete(key));
    }
  }
}
