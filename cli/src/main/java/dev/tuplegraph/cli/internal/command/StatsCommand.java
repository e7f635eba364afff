package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Printer;
import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Selector;
import dev.tuplegraph.core.Statistics;
import dev.tuplegraph.schema.RelationDefinition;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.TableDefinition;
import java.io.IOException;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Counts what a store holds. */
@Command(
    name = "stats",
    description = "Count rows, relations and queued messages, and print the store's sizes.",
    footer = {"", "Example:", "  tuplegraph stats air"})
final class StatsCommand implements Action {
  @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
  String location = "";

  @Override
  public void run(Terminal terminal) throws IOException {
    Stores.read(
        location,
        db -> {
          Statistics statistics = db.statistics();
          try (Printer printer = terminal.printer()) {
            for (TableDefinition table : db.schema().tables()) {
              print(printer, "table", table.name(), db.table(table.name()).count());
            }
            for (RelationDefinition relation : db.schema().relations()) {
              print(
                  printer,
                  "relation",
                  relation.name(),
                  db.relation(relation.name()).query().count());
            }
            new TreeMap<>(statistics.queueDepths())
                .forEach((name, depth) -> print(printer, "queue", name, depth));
            print(printer, "store", "keys", db.kv().count(Selector.prefix(Key.of())));
            new TreeMap<>(statistics.sizes())
                .forEach((name, size) -> print(printer, "store", name, size));
          }
        });
  }

  private static void print(Printer printer, String kind, String name, long count) {
    printer.print(Row.of("kind", kind, "name", name, "count", count).toMap());
  }
}
