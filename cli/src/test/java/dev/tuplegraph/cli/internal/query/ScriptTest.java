package dev.tuplegraph.cli.internal.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.language.QueryException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "RETURN ';'",
        "RETURN \"';\"",
        "RETURN '\\';'",
        "RETURN '\\\\'",
        "RETURN 'a\n;b'",
        "RETURN 1 AS `a``;\\`",
        "RETURN /*/ ; ' */ 1",
        "RETURN // ; '\n1",
        "RETURN '//', '/*', 4 / 2"
      })
  void onlyASemicolonInCodeEndsAStatement(String text) {
    assertThat(Script.split(text + ";; RETURN 2"))
        .extracting(Statement::text)
        .containsExactly(text, "RETURN 2");
  }

  @Test
  void aStatementKnowsWhereItBegins() {
    assertThat(Script.split("\ufeffA; /* 😀 */ B\r\nC;\r\n// note\r\n D // end"))
        .containsExactly(
            new Statement("A", 1, 1),
            new Statement("B\r\nC", 1, 12),
            new Statement("D // end", 4, 2));
  }

  @Test
  void aDotCommandTakesTheRestOfItsLineOnlyBetweenStatements() {
    Script script = new Script(true);
    assertThat(script.add(".param a 'x;\nRETURN p\n.name"))
        .extracting(Statement::text)
        .containsExactly(".param a 'x;");
    assertThat(script.isOpen()).isTrue();
    assertThat(script.add("; .quit"))
        .extracting(Statement::text)
        .containsExactly("RETURN p\n.name", ".quit");
    assertThat(script.isOpen()).isFalse();
  }

  @Test
  void aCommentWithoutAnEndDoesNotSwallowTheRestUnnoticed() {
    assertThatThrownBy(() -> Script.split("A;\n/* note\nB;")).hasMessageContaining("Line 2");
  }

  @Test
  void anErrorInALongLineShowsOnlyWhatIsNearIt() {
    Statement statement = new Statement("a".repeat(500) + "\u001b\tX" + "b".repeat(500), 3, 5);
    QueryException error = new QueryException(QueryException.Fault.SYNTAX, "Bad", 1, 503);
    List<String> lines = statement.explain(error, "Bad").lines().toList();
    assertThat(lines.get(0)).isEqualTo("Line 3, column 507: Bad");
    assertThat(lines.get(1)).hasSizeLessThan(90).contains("\\u001b X");
    assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf('X'));
  }
}
