package dev.tuplegraph.language.tck;

import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryException.Fault;
import dev.tuplegraph.language.QueryResult;
import dev.tuplegraph.language.TextQuery;
import dev.tuplegraph.language.tck.Verdict.Outcome;
import dev.tuplegraph.schema.Schema;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes the steps of one scenario on a store of its own. */
final class ScenarioRun {
  private static final Schema EMPTY = Schema.builder().build();
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final Pattern GRAPH = Pattern.compile("the (\\S+) graph");
  private static final Pattern ERROR = Pattern.compile("an? \\w+ should be raised at (.+): (\\S+)");
  private static final Pattern STAR = Pattern.compile("(?i)RETURN\\s+(DISTINCT\\s+)?\\*");

  private final Graph graph;
  private final Map<String, Object> parameters = new HashMap<>();
  private String query = "";
  private QueryResult result;
  private TupleGraphException error;
  private Map<String, Integer> effects;

  /** Ends a scenario that does not pass. */
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final Outcome outcome;

    Stop(Outcome outcome, String reason) {
      super(reason, null, false, false);
      this.outcome = outcome;
    }
  }

  private ScenarioRun(Graph graph) {
    this.graph = graph;
  }

  static Verdict of(Scenario scenario) {
    try (TupleGraph graph = TupleGraph.inMemory(EMPTY)) {
      scenario.steps().forEach(new ScenarioRun(graph)::take);
      return new Verdict(scenario, Outcome.PASSED, "");
    } catch (Stop stop) {
      return new Verdict(scenario, stop.outcome, stop.getMessage());
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      String frames =
          Stream.of(e.getStackTrace())
              .limit(8)
              .map(frame -> "\n  at " + frame)
              .collect(Collectors.joining());
      return new Verdict(scenario, Outcome.CRASHED, e + frames);
    }
  }

  private void take(Scenario.Step step) {
    String text = step.text();
    Matcher named = GRAPH.matcher(text);
    Matcher raised = ERROR.matcher(text);
    if (named.matches()) {
      setUp(Features.graph(named.group(1)));
    } else if (text.startsWith("having executed")) {
      setUp(step.block());
    } else if (text.startsWith("parameters are")) {
      step.table().forEach(row -> parameters.put(row.get(0), Cells.read(row.get(1))));
    } else if (text.startsWith("there exists a procedure")) {
      throw new Stop(Outcome.REFUSED, "It needs a user-defined procedure");
    } else if (text.startsWith("executing query")) {
      test(step.block());
    } else if (text.startsWith("executing control query")) {
      execute(step.block());
    } else if (text.startsWith("the result should be")) {
      expectRows(step);
    } else if (text.startsWith("no side effects")
        || text.startsWith("the side effects should be")) {
      expectEffects(step.table());
    } else if (raised.matches()) {
      expectError(raised.group(2), raised.group(1).equals("compile time"));
    } else if (!text.equals("an empty graph") && !text.equals("any graph")) {
      throw new IllegalArgumentException("Unknown step: " + text);
    }
  }

  private TextQuery statement() {
    return TextQuery.of(graph, query).with(parameters).growing().timeout(PATIENCE);
  }

  private void execute(String text) {
    query = text;
    result = null;
    error = null;
    try {
      result = statement().execute();
    } catch (TupleGraphException e) {
      error = e;
    }
  }

  private void setUp(String text) {
    execute(text);
    if (error != null) {
      throw new Stop(
          isRefusal() ? Outcome.REFUSED : Outcome.FAILED, "in the set-up: " + shown(error));
    }
  }

  private void test(String text) {
    GraphState before = GraphState.of(graph);
    execute(text);
    effects = before.changesTo(GraphState.of(graph));
    if (error != null && !effects.isEmpty()) {
      throw new Stop(Outcome.CRASHED, "it left the changes " + effects + " after " + shown(error));
    } else if (isRefusal()) {
      throw new Stop(Outcome.REFUSED, shown(error));
    }
  }

  private boolean isRefusal() {
    return error instanceof QueryException e && e.fault() == Fault.UNSUPPORTED;
  }

  private void expectRows(Scenario.Step step) {
    if (error != null) {
      throw new Stop(
          Outcome.FAILED, "expected the rows " + step.table() + "\nbut got " + shown(error));
    }
    Optional<String> difference =
        Answers.difference(step, STAR.matcher(query).find(), result.columns(), result.rows());
    if (difference.isPresent()) {
      throw new Stop(Outcome.FAILED, difference.get());
    }
  }

  private void expectEffects(List<List<String>> table) {
    Map<String, Integer> expected = new TreeMap<>();
    table.forEach(row -> expected.put(row.get(0), Integer.valueOf(row.get(1))));
    expected.values().removeIf(count -> count == 0);
    if (!expected.equals(effects)) {
      throw new Stop(
          Outcome.FAILED, "expected the side effects " + expected + "\nbut got " + effects);
    }
  }

  private void expectError(String detail, boolean beforeRunning) {
    Set<Fault> kinds = ErrorKinds.suiting(detail);
    String expected = "expected " + detail + " as one of " + kinds;
    if (!suits(error, kinds)) {
      throw new Stop(
          Outcome.FAILED,
          expected + "\nbut got " + (error == null ? "the rows " + result.rows() : shown(error)));
    } else if (beforeRunning) {
      TupleGraphException early = errorOfExplain();
      if (!suits(early, kinds)) {
        throw new Stop(
            Outcome.FAILED,
            expected + " from explain() too\nbut got " + (early == null ? "a plan" : shown(early)));
      }
    }
  }

  private TupleGraphException errorOfExplain() {
    try {
      statement().explain();
      return null;
    } catch (TupleGraphException e) {
      return e;
    }
  }

  private static boolean suits(TupleGraphException thrown, Set<Fault> kinds) {
    return thrown instanceof QueryException e && kinds.contains(e.fault());
  }

  private static String shown(TupleGraphException thrown) {
    return (thrown instanceof QueryException e
            ? e.fault().name()
            : thrown.getClass().getSimpleName())
        + ": "
        + thrown.getMessage();
  }
}
