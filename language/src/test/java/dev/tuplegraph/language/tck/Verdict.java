package dev.tuplegraph.language.tck;

/** How a scenario ended, and why unless it passed. */
record Verdict(Scenario scenario, Outcome outcome, String reason) {

  enum Outcome {
    PASSED,
    REFUSED,
    /** It failed, and {@code differences.txt} says why. */
    DIFFERENT,
    FAILED,
    /** It threw what no user should see, which no list excuses. */
    CRASHED
  }

  boolean breaksBuild() {
    return outcome == Outcome.FAILED || outcome == Outcome.CRASHED;
  }

  String report() {
    StringBuilder text =
        new StringBuilder(outcome + " " + scenario.id() + ": " + scenario.title() + "\n");
    for (Scenario.Step step : scenario.steps()) {
      if (!step.block().isEmpty()) {
        text.append("  ").append(step.text()).append('\n').append(step.block().indent(4));
      } else if (step.text().startsWith("parameters")) {
        text.append("  parameters: ").append(step.table()).append('\n');
      }
    }
    return text.append(reason.indent(2)).toString();
  }
}
