package dev.tuplegraph.language.internal.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.language.QueryException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RegexTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "b",
          ".",
          "(",
          ")",
          "(?:",
          "(?i)",
          "(?u)",
          "(?P<n>",
          "[",
          "]",
          "^",
          "-",
          "|",
          "*",
          "+",
          "?",
          "{2}",
          "{1000}",
          "{0,9}",
          "{",
          "\\",
          "\\Q",
          "\\E",
          "\\d",
          "\\pL",
          "\\p{",
          "\\x{1c80}",
          "\\x{ffff}",
          "\\u00e9",
          "\u1c81",
          "😀",
          "[:alpha:]");

  @Test
  void theWholeTextMustMatch() {
    assertThat(matches("Ada", "A.")).isFalse();
    assertThat(matches("Ada (1815)", "(?P<name>[[:alpha:]]+?) \\Q(\\E[]\\d-]{4}\\)")).isTrue();
    assertThat(matches("ÉMILE", "(?iu)\\u00e9m.*")).isTrue();
    assertThat(matches("é", "(?u)\\p{L}")).isTrue();
    assertThat(matches(1L, "1")).isNull();
  }

  @Test
  void whatBacktrackingWouldNeverFinishIsQuick() {
    assertThat(matches("a".repeat(20_000), "(a+)+b")).isFalse();
  }

  @Test
  void syntaxThatRe2LacksOrReadsDifferentlyIsNamed() {
    Map.of(
            "(a)\\1",
            "back-references",
            "(?=a)a",
            "look-ahead",
            "a*+",
            "possessive",
            "[a-z&&[^b]]",
            "&&",
            "(?U)a",
            "flag U",
            "(?i)[\\x{100}-\\x{2000}]",
            "U+1C80",
            "(a",
            "missing closing )")
        .forEach(
            (pattern, cause) ->
                assertThatThrownBy(() -> matches("a", pattern))
                    .isInstanceOf(QueryException.class)
                    .hasMessageContaining(cause));
  }

  @Test
  void costlyPatternsAreRefused() {
    for (String pattern :
        List.of(
            "((a{1000}){1000}){1000}",
            "(a{1000})(?i){1000}",
            "(a{1000})\\Q\\E{1000}",
            "(".repeat(5000),
            "a".repeat(10_001),
            "\\pL".repeat(3000))) {
      assertThatThrownBy(() -> matches("a", pattern)).isInstanceOf(LimitExceededException.class);
    }
    assertThatThrownBy(() -> matches("a".repeat(1_000_000), "(.*){1000}"))
        .isInstanceOf(LimitExceededException.class);
  }

  @Test
  void aLongMatchCanBeStopped() {
    CallContext stopped =
        new CallContext() {
          @Override
          public Instant now() {
            return Instant.EPOCH;
          }

          @Override
          public void check() {
            throw new IllegalStateException("stopped");
          }
        };
    assertThatThrownBy(() -> Regex.matches("a".repeat(100_000), "(.*){100}b", stopped))
        .hasMessage("stopped");
  }

  @Property(seed = "8", tries = 3000)
  void anyPatternGivesAnAnswerOrAnErrorOfTheQuery(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder pattern = new StringBuilder();
    random.ints(random.nextInt(8), 0, PIECES.size()).forEach(i -> pattern.append(PIECES.get(i)));
    try {
      assertThat(matches("ab\u1c80", pattern.toString())).isNotNull();
    } catch (QueryException | LimitExceededException e) {
      assertThat(e.getMessage()).contains("regular expression");
    }
  }

  private static Boolean matches(Object text, String pattern) {
    return Regex.matches(text, pattern, new FixedContext());
  }
}
