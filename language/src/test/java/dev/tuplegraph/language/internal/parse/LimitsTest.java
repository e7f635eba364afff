package dev.tuplegraph.language.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryException.Fault;
import dev.tuplegraph.language.internal.syntax.Command;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class LimitsTest {
  /** What goes before and after a value to nest it once more. */
  private static final List<List<String>> NESTINGS =
      List.of(
          List.of("(", ")"),
          List.of("[", "]"),
          List.of("{a: ", "}"),
          List.of("f(", ")"),
          List.of("CASE WHEN a THEN ", " END"),
          List.of("CASE a WHEN 1 THEN ", " END"));

  private static final List<List<String>> HOSTILE =
      List.of(
          List.of("({a: ", "})"),
          List.of("(a {b: ", "})"),
          List.of("[(a)-->(b {x: ", "}) | 1]"),
          List.of("[x IN ", "]"),
          List.of("[x IN a WHERE x:A | ", "]"),
          List.of("any(x IN ", " WHERE x)"),
          List.of("trim(", ")"),
          List.of("a[", "]"),
          List.of("COLLECT { RETURN DISTINCT -", " }"),
          List.of("CASE WHEN - ", " THEN 1 END"),
          List.of("CASE WHEN ", " THEN 1 END"),
          List.of("(a)-[", "]-(b)"),
          List.of("EXISTS { (a WHERE ", ") }"),
          List.of("CASE ", " WHEN 1 THEN 2 END"),
          List.of("CASE WHEN end THEN ", " END"));

  private static String nested(List<String> around, int depth) {
    return around.get(0).repeat(depth) + "1" + around.get(1).repeat(depth);
  }

  /** The tree or the error, from a thread with a small stack. */
  private static Object outcome(String text) throws Exception {
    FutureTask<Object> task =
        new FutureTask<>(
            () -> {
              try {
                return Parser.parse(text);
              } catch (QueryException e) {
                assertThat(e.fault()).isEqualTo(Fault.SYNTAX);
                return e.reason();
              }
            });
    new Thread(null, task, "small stack", 512 * 1024).start();
    return task.get(30, TimeUnit.SECONDS);
  }

  @Test
  void nestingIsReadUpToItsLimit() throws Exception {
    for (List<String> around : NESTINGS) {
      assertThat(outcome("RETURN " + nested(around, Parser.MAX_NESTING)))
          .as("%s", around)
          .isInstanceOf(Command.class);
      for (int depth : List.of(Parser.MAX_NESTING + 1, 20_000)) {
        assertThat(outcome("RETURN " + nested(around, depth)))
            .as("%s", around)
            .asString()
            .contains("nested more than");
      }
    }
  }

  @Test
  void hostileNestingIsReadWhenShallowAndAlwaysEnds() throws Exception {
    for (List<String> around : HOSTILE) {
      assertThat(outcome("RETURN " + nested(around, 4)))
          .as("%s", around)
          .isInstanceOf(Command.class);
      assertThat(outcome("RETURN " + nested(around, Parser.MAX_NESTING) + " 1"))
          .as("%s", around)
          .isInstanceOf(String.class);
      assertThat(outcome("RETURN [x IN " + nested(around, 20_000) + "]"))
          .as("%s", around)
          .isInstanceOf(String.class);
    }
    for (String text :
        List.of(
            "RETURN a :: " + "LIST<".repeat(5_000),
            "SHOW INDEXES ".repeat(5_000),
            "RETURN a" + ":A".repeat(20_000))) {
      assertThat(outcome(text)).asString().contains("too intricate");
    }
    assertThat(Predictor.cacheWeight()).isLessThanOrEqualTo(Predictor.MAX_CACHE_WEIGHT);
  }

  @Test
  void anInvolvedQueryIsWellWithinTheBudget() throws Exception {
    String level =
        """
        [x IN collect(DISTINCT CASE WHEN (a.b > 1) AND NOT (c)-[:T]->({d: 1})
          THEN {k: [y IN m[toString(i)] WHERE any(z IN y.l WHERE z:A) | trim(y.n)], v: @}
          ELSE null END) WHERE x.k IS NOT NULL | x {.*, n: COUNT { (x)-->() }}]
        """;
    assertThat(outcome("RETURN " + level.replace("@", level.replace("@", level.replace("@", "1")))))
        .isInstanceOf(Command.class);
  }

  @Test
  void chainsAreReadUpToTheirLimit() throws Exception {
    for (List<String> link :
        List.of(List.of("", " + 1"), List.of("NOT ", ""), List.of("", " .a"), List.of("", "[0]"))) {
      assertThat(outcome("RETURN " + nested(link, Parser.MAX_DEPTH - 2)))
          .isInstanceOf(Command.class);
      assertThat(outcome("RETURN " + nested(link, Parser.MAX_DEPTH - 1)))
          .asString()
          .contains("chained more than");
      assertThat(outcome("RETURN " + nested(link, 20_000)))
          .asString()
          .contains("chained more than");
    }
    assertThat(outcome("RETURN a" + " OR a".repeat(20_000))).isInstanceOf(Command.class);
    assertThat(outcome("MATCH (n:" + "!".repeat(20_000) + "A) RETURN n"))
        .isInstanceOf(Command.class);
  }

  @Test
  void sharedOperandsCannotMultiplyWithoutBound() throws Exception {
    assertThat(outcome("RETURN " + nested(List.of("0 < (", ") < 2"), 40)))
        .asString()
        .contains("parts");
  }

  @Test
  void longTextIsReadUpToItsLimit() throws Exception {
    String list = "RETURN [" + "1234, ".repeat(Parser.MAX_LENGTH / 6 - 2) + "1]";
    String longest = list + " ".repeat(Parser.MAX_LENGTH - list.length());
    assertThat(outcome(longest)).isInstanceOf(Command.class);
    assertThat(outcome(longest + " ")).asString().contains("parameters");
    String script =
        "CREATE (a:Person {name: 'Ada', born: 1815, alive: false, debt: -1})-[:KNOWS {since: date('1833')}]->(b)\n"
            .repeat(3_000);
    assertThat(outcome(script)).isInstanceOf(Command.class);
    assertThat(outcome(script + "RETURN [x IN xs WHERE x:A | x.b]")).isInstanceOf(Command.class);
    assertThat(outcome(script + "RETRUN a")).asString().contains("did you mean");
  }
}
