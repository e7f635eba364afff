package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Comparison.Figure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.json.JsonMapper;

@Command(
    name = "table",
    mixinStandardHelpOptions = true,
    description = "Merges the results of several runs into one Markdown table of ratios.")
final class TableCommand implements Callable<Integer> {
  @Option(names = "--against", paramLabel = "SYSTEM", description = "sqlite by default.")
  private String rival = "sqlite";

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Written by compare --out. Where files overlap, the later one counts.")
  private List<Path> files = new ArrayList<>();

  @Override
  public Integer call() {
    Summary summary = new Summary(rival);
    for (Path file : files) {
      summary.add(List.of(JsonMapper.shared().readValue(file, Figure[].class)));
    }
    if (summary.isEmpty()) {
      System.err.println("No file has a workload that both tuplegraph and " + rival + " ran");
      return 1;
    }
    System.out.print(summary.table());
    return 0;
  }
}
