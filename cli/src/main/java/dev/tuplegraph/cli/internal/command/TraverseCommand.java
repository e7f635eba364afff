package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.view.LinkView;
import dev.tuplegraph.cli.internal.view.NodeView;
import dev.tuplegraph.graph.Results;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Walks from some rows. */
@Command(
    name = "traverse",
    description = "Take steps from some rows, in the order given, and print where each walk ends.",
    customSynopsis = "tuplegraph traverse DB NODES " + StepOption.SYNOPSIS + " [OPTIONS]",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  tuplegraph traverse air airport:code=AUS --out route --out route --distinct --count",
      "  tuplegraph traverse shop person:id=4 --via sale:buyer:item --select title"
    })
final class TraverseCommand implements Action {
  @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
  String location = "";

  @Parameters(index = "1", paramLabel = "NODES", description = Nodes.HELP)
  String nodes = "";

  @ArgGroup(multiplicity = "1..*")
  List<StepOption> steps = new ArrayList<>();

  @Option(names = "--distinct", description = "Give each node once, not once for each walk.")
  boolean distinct;

  @Option(names = "--count", description = "Print only the number of results.")
  boolean count;

  @Mixin Shaping shaping = new Shaping();

  @Option(names = "--show-type", description = "Begin each row with its table, as ~type.")
  boolean showType;

  @Mixin Running running = new Running();

  @Override
  public void run(Terminal terminal) throws IOException {
    List<Step> walk = steps.stream().map(StepOption::step).toList();
    if (showType && !shaping.select.isEmpty()) {
      throw new UsageException("--show-type prints whole rows, so it does not go with --select");
    }
    running.check();
    Stores.readSnapshot(
        location,
        graph -> {
          Query<Row> start = Nodes.parse(nodes, graph).query(graph);
          LinkView view = new LinkView(graph.schema(), terminal.showsTables());
          print(traversal(graph.traverse(start), walk), view, terminal);
          if (!running.explain && !running.limited(start, Query::timeout).exists()) {
            terminal.note("No row matches " + nodes + ".");
          }
        });
  }

  private Traversal traversal(Traversal start, List<Step> walk) {
    Traversal traversal = start;
    for (Step step : walk) {
      traversal = traversal.follow(step);
    }
    traversal = distinct ? traversal.distinct() : traversal;
    traversal = shaping.where == null ? traversal : traversal.where(shaping.condition());
    traversal = shaping.order.isEmpty() ? traversal : traversal.orderBy(shaping.orders());
    traversal = shaping.offset == 0 ? traversal : traversal.offset(shaping.offset);
    traversal = shaping.limit == null ? traversal : traversal.limit(shaping.limit);
    return running.limited(traversal, Traversal::timeout);
  }

  private void print(Traversal traversal, LinkView view, Terminal terminal) {
    if (running.showsPlan()) {
      Results<?> results =
          count ? traversal.refs() : showType ? traversal.nodes() : rows(traversal);
      running.printPlan(results::explain, results::profile, terminal);
    } else if (count) {
      terminal.println(Long.toString(traversal.count()));
    } else if (showType) {
      terminal.printAll(traversal.nodes().stream().map(NodeView::withType));
    } else {
      terminal.printAll(rows(traversal).stream().map(view::show));
    }
  }

  private Results<Row> rows(Traversal traversal) {
    return shaping.select.isEmpty() ? traversal.rows() : traversal.select(shaping.selected());
  }
}
