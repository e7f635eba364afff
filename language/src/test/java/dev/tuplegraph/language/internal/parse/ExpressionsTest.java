package dev.tuplegraph.language.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.QueryClause.Item;
import dev.tuplegraph.language.internal.syntax.Trees;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExpressionsTest {

  private static void assertShapes(String table) {
    for (String[] pair : Parsed.pairs(table)) {
      assertThat(Parsed.shape(Parsed.expr(pair[0]))).as(pair[0]).isEqualTo(pair[1]);
    }
  }

  @Test
  void numbers() {
    assertShapes(
        """
        1_000 ==> 1000
        -9223372036854775808 ==> -9223372036854775808
        -0x8000000000000000 ==> -9223372036854775808
        0x7fffFFFFffffffff ==> 9223372036854775807
        0o17 ==> 15
        - -1 ==> 1
        - -9223372036854775808 ==> Unary(MINUS -9223372036854775808)
        1 -1 ==> Binary(SUBTRACT 1 1)
        .5e1 ==> 5.0
        1E3 ==> 1000.0
        -0.0 ==> -0.0
        [Inf, -Infinity, NaN, null, TRUE, false] ==> ListOf([Infinity -Infinity NaN null true false])
        """);
  }

  @Test
  void stringsAndNames() {
    assertShapes(
        """
        'it\\'s \\"a\\" \\\\' ==> "it's "a" \\"
        "\\u00e9\\uD83D\\uDE00\\U0001F600" ==> "é😀😀"
        '\\d+\\.C:\\Users' ==> "\\d+\\.C:\\Users"
        '\\\\u0041 // /* ;' ==> "\\u0041 // /* ;"
        `a ``b```.`c.d` ==> Property(a `b` c.d)
        [$a, $0, $`b c`, $limit] ==> ListOf([Parameter(a) Parameter(0) Parameter(b c) Parameter(limit)])
        match.end ==> Property(match end)
        """);
    assertThat(((Expr.Literal) Parsed.expr("'\\t\\b\\n\\r\\f\n'")).value())
        .isEqualTo("\t\b\n\r\f\n");
  }

  @Test
  void operators() {
    assertShapes(
        """
        a OR b XOR c AND NOT d ==> Logic(OR [a Logic(XOR [b Logic(AND [c Unary(NOT d)])])])
        a AND (b AND c) AND d ==> Logic(AND [a b c d])
        a < b <= c ==> Logic(AND [Binary(LESS a b) Binary(LESS_OR_EQUAL b c)])
        a != b ==> Binary(NOT_EQUAL a b)
        a - b - c * d ==> Binary(SUBTRACT Binary(SUBTRACT a b) Binary(MULTIPLY c d))
        -a ^ b ^ +c ==> Binary(POWER Binary(POWER Unary(MINUS a) b) Unary(PLUS c))
        a || b % c / d ==> Binary(CONCATENATE a Binary(DIVIDE Binary(MODULO b c) d))
        a IS NULL = b IS NOT NULL ==> Binary(EQUAL Unary(IS_NULL a) Unary(IS_NOT_NULL b))
        NOT(a) IN b + c ==> Unary(NOT Binary(IN a Binary(ADD b c)))
        a STARTS WITH b > c ENDS WITH d ==> Binary(GREATER Binary(STARTS_WITH a b) Binary(ENDS_WITH c d))
        a CONTAINS b >= c =~ d ==> Binary(GREATER_OR_EQUAL Binary(CONTAINS a b) Binary(MATCHES c d))
        a.b[0][..n] ==> Slice(Index(Property(a b) 0) n)
        n:A&!B|% ==> HasLabels(n Several([Several(all [A Not(B)]) Any()]))
        n IS A ==> HasLabels(n A)
        """);
    assertThat(((Expr.Slice) Parsed.expr("a[1..]")).to()).isNull();
  }

  @Test
  void collectionsAndCalls() {
    assertShapes(
        """
        {b: 1, a: 2, b: 3} ==> MapOf({b:3 a:2})
        n {.*, .a, b, c: 1} ==> MapProjection(n all {a:Property(n a) b:b c:1})
        [x IN xs] ==> Comprehension(x xs)
        [x IN xs, 1] ==> ListOf([Binary(IN x xs) 1])
        [x IN xs WHERE x:A | x.b] ==> Comprehension(x xs HasLabels(x A) Property(x b))
        none(x IN xs WHERE x) ==> Quantified(NONE x xs x)
        reduce(t = 0, x IN xs | t + x) ==> Reduce(t 0 x xs Binary(ADD t x))
        cOuNt( * ) ==> CountAll()
        Count(DISTINCT (a)) ==> Call(count distinct [a])
        duration.inDays(a, b) ==> Call(duration.indays [a b])
        trim(a) ==> Call(trim [a])
        trim(BOTH 'x' FROM a) ==> Call(btrim [a "x"])
        trim(LEADING FROM a) ==> Call(ltrim [a])
        trim(TRAILING c FROM a) ==> Call(rtrim [a c])
        normalize(a, nfkd) ==> Call(normalize [a "NFKD"])
        exists(n.a) ==> Unary(IS_NOT_NULL Property(n a))
        """);
  }

  @Test
  void sugarReadsAsWhatItStandsFor() {
    String table =
        """
        CASE x WHEN 1, 2 THEN a ELSE b END ==> CASE WHEN x = 1 OR x = 2 THEN a ELSE b END
        CASE x WHEN > 1 THEN a WHEN IS NULL THEN b END ==> CASE WHEN x > 1 THEN a WHEN x IS NULL THEN b END
        CASE x WHEN STARTS WITH 'a', =~ b THEN a END ==> CASE WHEN x STARTS WITH 'a' OR x =~ b THEN a END
        CASE x WHEN -1 THEN a END ==> CASE WHEN x = -1 THEN a END
        EXISTS { (a)-->(b), (c) WHERE b.x } ==> EXISTS { MATCH (a)-->(b), (c) WHERE b.x }
        COUNT { (a) } ==> COUNT { MATCH (a) }
        NOT exists((a)-->()) ==> NOT ((a)-->())
        """;
    for (String[] pair : Parsed.pairs(table)) {
      assertThat(Parsed.expr(pair[0])).as(pair[0]).isEqualTo(Parsed.expr(pair[1]));
    }
    assertThat(Parsed.expr("exists((a)-->())")).isInstanceOf(Expr.PatternTest.class);
  }

  @Test
  void madeUpVariablesCannotBeWritten() {
    Map.of(
            "[p = (a)-->(b) WHERE b:A | b.x]",
                "COLLECT { MATCH p = (a)-->(b) WHERE b:A RETURN b.x AS `#element0` }",
            "shortestPath((a)-[*]-(b))",
                "head(COLLECT { MATCH `#path0` = shortestPath((a)-[*]-(b)) RETURN `#path0` })",
            "allShortestPaths((a)-[*]-(b))",
                "COLLECT { MATCH `#path0` = allShortestPaths((a)-[*]-(b)) RETURN `#path0` }",
            "CASE rand() WHEN < 0.3 THEN a WHEN < 0.6 THEN b END",
                "head([`#subject0` IN [rand()] | CASE `#subject0` WHEN < 0.3 THEN a WHEN < 0.6 THEN b END])")
        .forEach(
            (sugar, plain) ->
                assertThat(Parsed.shape(Parsed.expr(sugar)))
                    .isEqualTo(Parsed.shape(Parsed.expr(plain))));
    assertThat(Trees.names(Parsed.expr("shortestPath((a {p: shortestPath((b)--(c))})--(d))")))
        .contains("\0path0", "\0path1");
    assertThat(Parsed.error("RETURN `\0path0`").reason()).contains("U+0000");
  }

  @Test
  void aPlaceIsExactlyTheSourceText() {
    Item item = Parsed.item("/* 😀 */ ( '😀\uD800' +  (b).c[ 1 ] ) // end");
    assertThat(item.name()).isEqualTo("( '😀\uD800' +  (b).c[ 1 ] )");
    assertThat(item.value().at().text()).isEqualTo("'😀\uD800' +  (b).c[ 1 ]");
    Expr index = ((Expr.Binary) item.value()).right();
    assertThat(Trees.children(index))
        .extracting(inner -> inner.at().text())
        .containsExactly("(b).c", "1");
    assertThat(Parsed.item("(`a b`)")).isEqualTo(new Item(Parsed.expr("`a b`"), "a b", false));
  }
}
