package dev.tuplegraph.language.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.PathValue;
import dev.tuplegraph.language.QueryException.Fault;
import dev.tuplegraph.language.RelationshipValue;
import dev.tuplegraph.language.internal.result.ShownNode;
import dev.tuplegraph.language.internal.result.ShownPath;
import dev.tuplegraph.language.internal.result.ShownRelationship;
import dev.tuplegraph.language.tck.Verdict.Outcome;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The harness must catch wrong answers, or its count means nothing. */
class HarnessTest {
  private static final String ANY_ORDER = "the result should be, in any order:";
  private static final String IN_ORDER = "the result should be, in order:";
  private static final NodeValue ADA = node(1, List.of("A", "B"), Map.of("name", "Ada"));
  private static final NodeValue BOB = node(2, List.of(), Map.of());
  private static final RelationshipValue KNOWS = edge(1, ADA, BOB);

  private static NodeValue node(long id, List<String> labels, Map<String, Object> properties) {
    return new ShownNode(NodeRef.of("node", id), labels, properties);
  }

  private static RelationshipValue edge(long id, NodeValue from, NodeValue to) {
    return new ShownRelationship(
        "T", Optional.of(NodeRef.of("T", id)), from.ref(), to.ref(), Map.of("w", 1L));
  }

  private static boolean agrees(String step, List<String> cells, Object... values) {
    List<List<String>> table = Stream.concat(Stream.of("x"), cells.stream()).map(List::of).toList();
    List<Row> rows = Stream.of(values).map(value -> Row.of("x", value)).toList();
    return Answers.difference(new Scenario.Step(step, "", table), false, List.of("x"), rows)
        .isEmpty();
  }

  private static boolean agrees(String cell, Object value) {
    return agrees(ANY_ORDER, List.of(cell), new Object[] {value});
  }

  @Test
  void readsEveryScenarioWithItsValuesAndErrors() {
    assertThat(Features.scenarios())
        .hasSize(3_897)
        .extracting(Scenario::id)
        .doesNotHaveDuplicates();
    for (Scenario scenario : Features.scenarios()) {
      assertThat(scenario.query()).isNotBlank().doesNotContain("\r");
      for (Scenario.Step step : scenario.steps()) {
        if (step.text().startsWith("the result should be")) {
          step.table().stream()
              .skip(1)
              .flatMap(List::stream)
              .forEach(cell -> assertThat(agrees(cell, Cells.read(cell))).as(cell).isTrue());
        } else if (step.text().contains("should be raised")) {
          String detail = step.text().substring(step.text().indexOf(": ") + 2);
          assertThat(ErrorKinds.suiting(detail))
              .as(detail)
              .isNotEmpty()
              .doesNotContain(Fault.UNSUPPORTED);
        }
      }
    }
    assertThat(Features.graph("binary-tree-1")).startsWith("CREATE");
  }

  @Test
  void readsCells() {
    assertThat(Cells.read("[1, -1.5e3, null, true, 'it\\'s \\\\', {a: [], `b c`: NaN}, -Inf]"))
        .isEqualTo(
            Arrays.asList(
                1L,
                -1500.0,
                null,
                true,
                "it's \\",
                Map.of("a", List.of(), "b c", Double.NaN),
                Double.NEGATIVE_INFINITY));
    for (String broken :
        List.of("[1", "1 2", "'a", "(:A", "{a 1}", "<(:A)-[:T]-(:B)>", "word", "")) {
      assertThatThrownBy(() -> Cells.read(broken))
          .as(broken)
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void tellsValuesApart() {
    assertThat(agrees("1", 1L)).isTrue();
    assertThat(agrees("1", 1.0)).isFalse();
    assertThat(agrees("1.0", 1L)).isFalse();
    assertThat(agrees("1", 1)).isFalse();
    assertThat(agrees("1", "1")).isFalse();
    assertThat(agrees("null", "null")).isFalse();
    assertThat(agrees("NaN", Double.NaN)).isTrue();
    assertThat(agrees("['a', 'b']", List.of("a', 'b"))).isFalse();
    assertThat(agrees("{b: 2, a: 1}", Map.of("a", 1L, "b", 2L))).isTrue();
    assertThat(agrees("{a: null}", Map.of())).isFalse();
  }

  @Test
  void writesTemporalsAsTheTckDoes() {
    LocalDateTime noon = LocalDateTime.of(1984, 10, 11, 12, 0);
    assertThat(agrees("'1984-10-11'", noon.toLocalDate())).isTrue();
    assertThat(agrees("'1984-10-11'", noon)).isFalse();
    assertThat(agrees("'12:00:00.645'", noon.toLocalTime().withNano(645_000_000))).isTrue();
    assertThat(agrees("'12:00Z'", noon.toLocalTime().atOffset(ZoneOffset.UTC))).isTrue();
    assertThat(agrees("'1984-10-11T12:00+01:00'", noon.atZone(ZoneOffset.ofHours(1)))).isTrue();
    assertThat(
            agrees(
                "'1984-10-11T12:00+01:00[Europe/Stockholm]'",
                noon.atZone(ZoneId.of("Europe/Stockholm"))))
        .isTrue();
  }

  @Test
  void tellsNodesRelationshipsAndPathsApart() {
    assertThat(agrees("(:B:A {name: 'Ada'})", ADA)).isTrue();
    assertThat(agrees("(:A {name: 'Ada'})", ADA)).isFalse();
    assertThat(agrees("(:A:B)", ADA)).isFalse();
    assertThat(agrees("[:T {w: 1}]", KNOWS)).isTrue();
    assertThat(agrees("[:U {w: 1}]", KNOWS)).isFalse();
    PathValue back = new ShownPath(List.of(BOB, ADA), List.of(KNOWS));
    assertThat(agrees("<()<-[:T {w: 1}]-(:A:B {name: 'Ada'})>", back)).isTrue();
    assertThat(agrees("<()-[:T {w: 1}]->(:A:B {name: 'Ada'})>", back)).isFalse();
    assertThat(agrees("<()<-[:T {w: 1}]-()>", new ShownPath(List.of(BOB, BOB), List.of(KNOWS))))
        .isFalse();
  }

  @Test
  void mindsOrderWhereItIsStatedAndRepeatsAlways() {
    assertThat(agrees(ANY_ORDER, List.of("1", "2"), 2L, 1L)).isTrue();
    assertThat(agrees(IN_ORDER, List.of("1", "2"), 2L, 1L)).isFalse();
    assertThat(agrees(ANY_ORDER, List.of("1", "1", "2"), 1L, 2L, 2L)).isFalse();
    assertThat(agrees("[1, 2]", List.of(2L, 1L))).isFalse();
    String loose = "the result should be (ignoring element order for lists):";
    assertThat(agrees(loose, List.of("[1, 2]"), List.of(2L, 1L))).isTrue();
    assertThat(agrees(loose, List.of("[1, 2]"), List.of(2L, 1L, 1L))).isFalse();
  }

  @Test
  void mindsColumnsAndEmptiness() {
    Scenario.Step header = new Scenario.Step(ANY_ORDER, "", List.of(List.of("a", "b")));
    assertThat(Answers.difference(header, false, List.of("b", "a"), List.of())).isPresent();
    assertThat(Answers.difference(header, true, List.of("b", "a"), List.of())).isEmpty();
    assertThat(Answers.difference(header, true, List.of("a", "b", "c"), List.of())).isPresent();
    Scenario.Step empty = new Scenario.Step("the result should be empty", "", List.of());
    assertThat(Answers.difference(empty, false, List.of("a"), List.of(Row.of("a", 1L))))
        .isPresent();
  }

  @Test
  void countsSideEffectsByIdentity() {
    GraphState before = GraphState.of(List.of(ADA, BOB), List.of(KNOWS));
    NodeValue renamed = node(1, List.of("A", "C"), Map.of("name", "Eve"));
    NodeValue twin = node(3, List.of("A"), Map.of());
    assertThat(before.changesTo(before)).isEmpty();
    assertThat(
            before.changesTo(
                GraphState.of(List.of(renamed, twin), List.of(edge(2, renamed, twin)))))
        .isEqualTo(
            Map.of(
                "+nodes",
                1,
                "-nodes",
                1,
                "+relationships",
                1,
                "-relationships",
                1,
                "+properties",
                2,
                "-properties",
                2,
                "+labels",
                1,
                "-labels",
                1));
  }

  @Test
  void excusesOnlyListedFailures() {
    Differences listed = new Differences("# Why,\n# at length.\na/F [1]\na/F [2] #2\na/G [1]\n");
    Scenario whole = new Scenario("a/F [1]", 3, "", List.of());
    Scenario second = new Scenario("a/F [2]", 2, "", List.of());
    Scenario first = new Scenario("a/F [2]", 1, "", List.of());
    assertThat(listed.judge(new Verdict(whole, Outcome.FAILED, "no")))
        .isEqualTo(new Verdict(whole, Outcome.DIFFERENT, "Why, at length.\nno"));
    assertThat(listed.judge(new Verdict(second, Outcome.FAILED, "")).breaksBuild()).isFalse();
    assertThat(listed.judge(new Verdict(first, Outcome.FAILED, "")).breaksBuild()).isTrue();
    for (Outcome other : List.of(Outcome.PASSED, Outcome.REFUSED, Outcome.CRASHED)) {
      assertThat(listed.judge(new Verdict(whole, other, "")).breaksBuild()).isTrue();
    }
    assertThat(listed.strays(List.of(whole, second))).containsExactly("a/G [1]");
    assertThatThrownBy(() -> new Differences("# Why.\n\na/F [1]"))
        .hasMessageContaining("under a reason");
  }

  @Test
  void countsByFolder() {
    Scenario one = new Scenario("a/b/F [1]", 0, "", List.of());
    Scenario other = new Scenario("a/c/F [1]", 0, "", List.of());
    assertThat(
            Counts.table(
                List.of(
                    new Verdict(other, Outcome.REFUSED, ""),
                    new Verdict(one, Outcome.PASSED, ""),
                    new Verdict(one, Outcome.DIFFERENT, ""))))
        .endsWith("| a/b | 2 | 1 | 0 | 1 |\n| a/c | 1 | 0 | 1 | 0 |\n| All | 3 | 1 | 1 | 1 |\n");
  }
}
