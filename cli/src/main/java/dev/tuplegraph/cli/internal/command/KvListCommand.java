package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.json.KeyJson;
import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.view.EntryView;
import dev.tuplegraph.core.Selector;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists entries in key order. */
@Command(
    name = "list",
    description = "Print entries in key order, those of tables and relations included.",
    footer = {
      "",
      "Example:",
      "  tuplegraph kv list air --prefix '[\"EDGES\",\"route\"]' --limit 6"
    })
final class KvListCommand implements Action {
  @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
  String location = "";

  @Option(names = "--prefix", paramLabel = "KEY", description = "Only keys that extend this one.")
  String prefix = "[]";

  @Option(names = "--reverse", description = "Start from the greatest key.")
  boolean reverse;

  @Option(
      names = "--limit",
      paramLabel = "N",
      converter = Amount.class,
      description = "At most this many.")
  long limit = Long.MAX_VALUE;

  @Option(names = "--count", description = "Print only their number.")
  boolean count;

  @Override
  public void run(Terminal terminal) throws IOException {
    Selector all = Selector.prefix(KeyJson.parse(prefix));
    Selector selector = (reverse ? all.reverse() : all).limit(Math.max(1, limit));
    Stores.readSnapshot(
        location,
        graph -> {
          if (count) {
            terminal.println(Long.toString(Math.min(limit, graph.kv().count(selector))));
          } else {
            terminal.printAll(
                graph.kv().list(selector, Object.class).stream()
                    .limit(limit)
                    .map(new EntryView(graph)::show));
          }
        });
  }
}
