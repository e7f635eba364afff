package dev.tuplegraph.language.tck;

import dev.tuplegraph.language.tck.Verdict.Outcome;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The table of outcomes by folder. */
final class Counts {
  private Counts() {}

  static String table(List<Verdict> verdicts) {
    StringBuilder table =
        new StringBuilder(
            "| Folder | Scenarios | Passed | Refused | Different |\n|---|--:|--:|--:|--:|\n");
    verdicts.stream()
        .collect(
            Collectors.groupingBy(
                verdict -> verdict.scenario().folder(), TreeMap::new, Collectors.toList()))
        .forEach((folder, ofFolder) -> table.append(row(folder, ofFolder)));
    return table.append(row("All", verdicts)).toString();
  }

  static long of(Outcome outcome, List<Verdict> verdicts) {
    return verdicts.stream().filter(verdict -> verdict.outcome() == outcome).count();
  }

  private static String row(String name, List<Verdict> verdicts) {
    return String.format(
        Locale.ROOT,
        "| %s | %,d | %,d | %,d | %,d |\n",
        name,
        verdicts.size(),
        of(Outcome.PASSED, verdicts),
        of(Outcome.REFUSED, verdicts),
        of(Outcome.DIFFERENT, verdicts));
  }
}
