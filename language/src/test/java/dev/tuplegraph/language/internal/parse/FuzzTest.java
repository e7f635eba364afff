package dev.tuplegraph.language.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.syntax.Command;
import dev.tuplegraph.language.tck.Features;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever the text, the parser gives a tree or a short error with a place. */
class FuzzTest {
  private static final int ROUNDS = Boolean.getBoolean("soak") ? 200_000 : 1_500;
  private static final Pattern PIECE = Pattern.compile("\\w+|\\S");
  private static final List<String> SOUP =
      List.of(
          """
          MATCH OPTIONAL WHERE RETURN WITH UNWIND AS ORDER BY SKIP LIMIT UNION ALL CREATE INSERT MERGE
          ON SET REMOVE DELETE CALL YIELD FOREACH IN CASE WHEN THEN ELSE END AND OR NOT IS NULL EXISTS
          COUNT COLLECT DISTINCT ANY SHORTEST shortestPath trim FROM reduce INDEX CONSTRAINT FOR
          REQUIRE UNIQUE SHOW DROP USE EXPLAIN ( ) [ ] { } (a) () [x] {a:1} {1,2} --> <-- -[r]- , . ..
          : :: | & ! % * + - / ^ = += < > =~ $ $(a) ; a n.a `a` `` 0 1 1.5 0x 1e 'a' '\\u' ' " ` \\ /* //
          😀 \uD800 \0 é
          """
              .strip()
              .split("\\s+"));
  private static final List<String> COMMANDS =
      List.of(
          "CREATE TEXT INDEX i IF NOT EXISTS FOR ()-[r:T]-() ON (r.a, r.b)",
          "CREATE CONSTRAINT c FOR (n:L) REQUIRE n.a IS NODE KEY",
          "DROP CONSTRAINT c IF EXISTS",
          "SHOW ALL INDEXES",
          "MATCH p = ANY SHORTEST ((a IS A)-[:T|U]->{1,3}(b:!C)) CALL (a) { INSERT (c:C)-[:T]->(a) } FINISH",
          "RETURN CASE a WHEN > 1, IS NULL THEN trim(BOTH 'x' FROM b) END, a {.*, .b, c}, shortestPath((a)--(b))");

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String mutant(Random random) {
    String original =
        random.nextInt(4) == 0 ? any(COMMANDS, random) : any(Features.scenarios(), random).query();
    List<String> pieces =
        new ArrayList<>(PIECE.matcher(original).results().map(piece -> piece.group()).toList());
    for (int edits = 1 + random.nextInt(2); edits > 0 && pieces.size() > 1; edits--) {
      int at = random.nextInt(pieces.size());
      switch (random.nextInt(4)) {
        case 0 -> pieces.remove(at);
        case 1 -> pieces.add(at, any(SOUP, random));
        case 2 -> pieces.set(at, any(SOUP, random));
        default -> Collections.swap(pieces, at, random.nextInt(pieces.size()));
      }
    }
    return String.join(" ", pieces);
  }

  private static String soup(Random random) {
    return Stream.generate(() -> any(SOUP, random))
        .limit(random.nextInt(8))
        .collect(
            Collectors.joining(
                random.nextInt(5) == 0 ? "" : " ",
                any(List.of("", "RETURN ", "MATCH (a)"), random),
                ""));
  }

  /** The tree or the message. */
  private static Object outcome(String text) {
    try {
      return Parser.parse(text);
    } catch (QueryException e) {
      assertThat(e.line()).as(text).isPositive();
      assertThat(e.reason())
          .as(text)
          .hasSizeLessThan(300)
          .doesNotContain("null must", "EOF", "intricate");
      return e.getMessage();
    } catch (RuntimeException e) {
      throw new AssertionError(text, e);
    }
  }

  @Test
  void onlyQueryExceptionsComeOutAndThreadsAgree() {
    Random random = new Random(18);
    List<String> texts =
        IntStream.range(0, 2 * ROUNDS)
            .mapToObj(i -> i % 2 == 0 ? mutant(random) : soup(random))
            .toList();
    List<Object> together = texts.parallelStream().map(FuzzTest::outcome).toList();
    for (int i = 0; i < texts.size(); i += 3) {
      assertThat(outcome(texts.get(i))).as(texts.get(i)).isEqualTo(together.get(i));
    }
    assertThat(together.stream().filter(Command.class::isInstance).count())
        .isGreaterThan(ROUNDS / 50);
  }
}
