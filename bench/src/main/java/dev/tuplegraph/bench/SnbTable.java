package dev.tuplegraph.bench;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The median times of the SNB questions, side by side. */
final class SnbTable {
  private final List<String> systems;
  private final Map<String, Map<String, Double>> nanos = new LinkedHashMap<>();

  SnbTable(List<String> systems) {
    this.systems = systems;
  }

  void add(String question, String system, double median) {
    nanos.computeIfAbsent(question, unused -> new HashMap<>()).put(system, median);
  }

  /** Markdown, and then the geometric means of the peers' times over tuplegraph's. */
  String text() {
    List<String> peers = systems.stream().filter(name -> !name.equals(Systems.OURS)).toList();
    StringBuilder text = new StringBuilder("| Question | " + String.join(" | ", systems));
    text.append(" | faster peer / tuplegraph |\n|---|").append("--:|".repeat(systems.size() + 1));
    nanos.forEach(
        (question, times) -> {
          text.append("\n| ").append(question).append(" |");
          for (String system : systems) {
            Double time = times.get(system);
            text.append(time == null ? "" : " " + Comparison.time(time)).append(" |");
          }
          double lead = lead(times, peers);
          text.append(Double.isNaN(lead) ? "" : " " + Comparison.rounded(lead, 2)).append(" |");
        });
    text.append("\n\n");
    peers.forEach(peer -> text.append(mean(peer, List.of(peer))));
    return text.append(mean("faster peer", peers)).toString();
  }

  private String mean(String title, List<String> peers) {
    List<Double> leads =
        nanos.values().stream()
            .map(times -> lead(times, peers))
            .filter(lead -> !lead.isNaN())
            .toList();
    if (leads.isEmpty()) {
      return "";
    }
    double mean = Math.exp(leads.stream().mapToDouble(Math::log).average().orElseThrow());
    return "Geometric mean of %s / tuplegraph: %s over %s questions\n"
        .formatted(title, Comparison.rounded(mean, 3), leads.size());
  }

  /** Not a number unless both tuplegraph and one of the peers have a time. */
  private static double lead(Map<String, Double> times, List<String> peers) {
    double least =
        peers.stream()
            .map(times::get)
            .filter(Objects::nonNull)
            .min(Double::compare)
            .orElse(Double.NaN);
    return least / times.getOrDefault(Systems.OURS, Double.NaN);
  }
}
