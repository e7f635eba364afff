package dev.tuplegraph.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** The reports of one run, side by side. */
record Comparison(List<Report> reports) {
  /** One line of the results file. */
  record Figure(String workload, String system, double nanosPerOp, Setup setup) {}

  /** One sentence for each workload on which the systems gave different answers. */
  List<String> disagreements() {
    List<String> found = new ArrayList<>();
    for (Workload workload : Workload.values()) {
      Map<String, Long> answers = new LinkedHashMap<>();
      for (Report report : reports) {
        Long answer = report.answers().get(workload);
        if (answer != null) {
          answers.put(report.system(), answer);
        }
      }
      if (Set.copyOf(answers.values()).size() > 1) {
        found.add("The answers to " + workload.label() + " differ: " + answers);
      }
    }
    return found;
  }

  List<Figure> figures(Setup setup) {
    List<Figure> figures = new ArrayList<>();
    for (Workload workload : Workload.values()) {
      for (Report report : reports) {
        Double nanos = report.nanos().get(workload);
        if (nanos != null) {
          figures.add(new Figure(workload.label(), report.system(), nanos, setup));
        }
      }
    }
    return figures;
  }

  /** By workload, how many times as fast tuplegraph is as the fastest peer. */
  Map<String, Double> leads() {
    Map<String, Double> leads = new LinkedHashMap<>();
    for (Workload workload : Workload.values()) {
      double lead = least(workload, Systems.PEERS) / least(workload, List.of(Systems.OURS));
      if (!Double.isNaN(lead)) {
        leads.put(workload.label(), lead);
      }
    }
    return leads;
  }

  /** A Markdown table: each time, and for other systems its ratio to tuplegraph's. */
  String table(int edges) {
    StringBuilder table = new StringBuilder();
    row(table, "workload", Report::system);
    row(table, "---", report -> "---:");
    for (Workload workload : Workload.values()) {
      if (!Double.isNaN(least(workload, Systems.all()))) {
        row(table, workload.label(), report -> cell(report, workload));
      }
    }
    row(table, "bytes per edge", r -> r.graphBytes() == 0 ? "" : "" + r.graphBytes() / edges);
    return table.toString();
  }

  private void row(StringBuilder table, String title, Function<Report, String> cell) {
    table.append("| %-24s |".formatted(title));
    reports.forEach(report -> table.append(" %17s |".formatted(cell.apply(report))));
    table.append('\n');
  }

  private String cell(Report report, Workload workload) {
    Double nanos = report.nanos().get(workload);
    if (nanos == null) {
      return "";
    }
    double ratio = nanos / least(workload, List.of(Systems.OURS));
    boolean plain = report.system().equals(Systems.OURS) || Double.isNaN(ratio);
    return time(nanos) + (plain ? "" : " (" + rounded(ratio, 2) + "x)");
  }

  private double least(Workload workload, List<String> systems) {
    return reports.stream()
        .filter(report -> systems.contains(report.system()))
        .map(report -> report.nanos().get(workload))
        .filter(Objects::nonNull)
        .min(Double::compare)
        .orElse(Double.NaN);
  }

  static String time(double nanos) {
    List<String> units = List.of("ns", "us", "ms", "s");
    int unit = (int) Math.max(0, Math.min(units.size() - 1, Math.log10(nanos) / 3));
    return rounded(nanos / Math.pow(1000, unit), 3) + " " + units.get(unit);
  }

  static String rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).toPlainString();
  }
}
