package dev.tuplegraph.language.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.language.internal.parse.Parser;
import java.util.List;
import org.junit.jupiter.api.Test;

class TreesTest {

  private static QueryTree query(String text) {
    return ((Command.Ask) Parser.parse(text)).query();
  }

  private static List<String> children(String expression) {
    QueryClause.Project returns =
        (QueryClause.Project) query("RETURN " + expression).branches().get(0).get(0);
    return Trees.children(returns.items().get(0).value()).stream()
        .map(child -> child.at().text())
        .toList();
  }

  private static String names(String text) {
    return String.join(" ", Trees.names(query(text)));
  }

  @Test
  void childrenAreDirectAndInOrder() {
    assertThat(children("CASE WHEN a THEN b + 1 WHEN c THEN d ELSE e END"))
        .containsExactly("a", "b + 1", "c", "d", "e");
    assertThat(children("a[..b]")).containsExactly("a", "b");
    assertThat(children("a {.b, c: d}")).containsExactly("a", ".b", "d");
    assertThat(children("EXISTS { (a {b: c}) }")).isEmpty();
    assertThat(children("exists((a {b: c})--())")).isEmpty();
  }

  @Test
  void namesOfExpressions() {
    assertThat(
            names(
                "RETURN -a[b] + f(c:L, {k: d.k}) AND [e], [x IN f WHERE g | x], any(y IN h WHERE i), reduce(t = j, z IN k | l)"))
        .isEqualTo("a b c d e f g x h i j k l");
    assertThat(names("RETURN COUNT { (a)--(a) }, NOT (b {k: c})--()")).isEqualTo("a a b c");
  }

  @Test
  void namesOfClauses() {
    assertThat(
            names(
                "MATCH p = (a WHERE b)-[r {k: c}]-() WHERE d UNWIND e AS x WITH *, f AS y ORDER BY g SKIP h LIMIT i WHERE j"))
        .isEqualTo("p a b r c d e * f g h i j");
    assertThat(
            names(
                "CREATE (a) MERGE (b) ON CREATE SET c[d] = e ON MATCH SET f += g FOREACH (x IN h | REMOVE i:L DELETE x)"))
        .isEqualTo("a b c d e f g h i x");
    assertThat(
            names(
                "CALL (a) { CALL (*) { RETURN * } } CALL p(b) YIELD x AS y WHERE c UNION RETURN d"))
        .isEqualTo("a * * b c d");
  }
}
