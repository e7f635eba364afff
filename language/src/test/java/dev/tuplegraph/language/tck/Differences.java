package dev.tuplegraph.language.tck;

import dev.tuplegraph.language.tck.Verdict.Outcome;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The scenarios that are known to fail. Lines that start with {@code #} give a reason, and each
 * line from there to the next blank one names a scenario, or an outline for all of its examples:
 *
 * <pre>
 * # A column has one type.
 * clauses/set/Set1 [4]
 * expressions/list/List1 [6] #2
 * </pre>
 */
final class Differences {
  private final Map<String, String> reasons = new LinkedHashMap<>();

  Differences(String text) {
    String reason = "";
    boolean inReason = false;
    for (String line : text.lines().map(String::strip).toList()) {
      if (line.isEmpty()) {
        reason = "";
      } else if (line.startsWith("#")) {
        reason = ((inReason ? reason : "") + " " + line.substring(1).strip()).strip();
      } else if (reason.isEmpty() || reasons.put(line, reason) != null) {
        throw new IllegalArgumentException(line + " must be listed once, under a reason");
      }
      inReason = line.startsWith("#");
    }
  }

  /** Excuses a listed failure, and fails a listed scenario that no longer differs. */
  Verdict judge(Verdict verdict) {
    Scenario scenario = verdict.scenario();
    String reason = reasons.getOrDefault(scenario.id(), reasons.get(scenario.outline()));
    if (reason == null || verdict.outcome() == Outcome.CRASHED) {
      return verdict;
    }
    return verdict.outcome() == Outcome.FAILED
        ? new Verdict(scenario, Outcome.DIFFERENT, reason + "\n" + verdict.reason())
        : new Verdict(
            scenario,
            Outcome.FAILED,
            "It is " + verdict.outcome() + "; take it out of differences.txt");
  }

  /** The lines that name none of these scenarios. */
  Set<String> strays(List<Scenario> scenarios) {
    Set<String> strays = new LinkedHashSet<>(reasons.keySet());
    for (Scenario scenario : scenarios) {
      strays.remove(scenario.id());
      strays.remove(scenario.outline());
    }
    return strays;
  }
}
