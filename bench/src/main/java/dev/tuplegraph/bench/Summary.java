package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Comparison.Figure;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Several runs as one table of how many times as fast tuplegraph is as one other system. */
final class Summary {
  private static final Comparator<Setup> COLUMN_ORDER =
      Comparator.comparingInt((Setup setup) -> -setup.memoryMib())
          .thenComparingInt(Setup::people)
          .thenComparing(Setup::keys);

  private final String rival;
  private final Map<Setup, Map<String, Double>> leads = new TreeMap<>(COLUMN_ORDER);

  Summary(String rival) {
    this.rival = rival;
  }

  /** A ratio is taken within one run only. It replaces that of an earlier run. */
  void add(List<Figure> run) {
    Map<String, Double> ours = new HashMap<>();
    for (Figure figure : run) {
      if (figure.system().equals(Systems.OURS)) {
        ours.put(figure.workload(), figure.nanosPerOp());
      }
    }
    for (Figure figure : run) {
      Double nanos = ours.get(figure.workload());
      if (nanos != null && figure.system().equals(rival)) {
        leads
            .computeIfAbsent(figure.setup(), setup -> new HashMap<>())
            .put(figure.workload(), figure.nanosPerOp() / nanos);
      }
    }
  }

  boolean isEmpty() {
    return leads.isEmpty();
  }

  /** Markdown, with a column for each set-up and the losses in bold. */
  String table() {
    StringBuilder table = new StringBuilder("| Times as fast as " + rival + " |");
    leads.keySet().forEach(setup -> table.append(' ').append(title(setup)).append(" |"));
    table.append("\n|---|").append("--:|".repeat(leads.size())).append('\n');
    for (Workload workload : Workload.values()) {
      String label = workload.label();
      if (leads.values().stream().anyMatch(column -> column.containsKey(label))) {
        table.append("| `").append(label).append("` |");
        for (Map<String, Double> column : leads.values()) {
          Double lead = column.get(label);
          table.append(lead == null ? "" : " " + cell(lead)).append(" |");
        }
        table.append('\n');
      }
    }
    return table.toString();
  }

  private static String title(Setup setup) {
    String title = String.format(Locale.ROOT, "%,d %s", setup.people(), setup.keys().label());
    return setup.memoryMib() == Setup.DEFAULT_MEMORY_MIB
        ? title
        : title + ", " + setup.memoryMib() + " MiB";
  }

  private static String cell(double lead) {
    String figure = Comparison.rounded(lead, 2);
    return lead < 1 ? "**" + figure + "**" : figure;
  }
}
