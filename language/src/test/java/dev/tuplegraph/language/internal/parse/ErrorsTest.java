package dev.tuplegraph.language.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryException.Fault;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ErrorsTest {

  /** In each statement, {@code §} stands before the place of the error. */
  private static void assertErrors(Fault kind, String table) {
    for (String[] pair : Parsed.pairs(table)) {
      QueryException error = Parsed.error(pair[0].replace("§", ""));
      assertThat(error.reason()).as(pair[0]).contains(pair[1]);
      assertThat(error.fault()).as(pair[0]).isEqualTo(kind);
      assertThat(error.column()).as(pair[0]).isEqualTo(pair[0].indexOf('§') + 1);
    }
  }

  @Test
  void whatIsLeftOpen() {
    assertErrors(
        Fault.SYNTAX,
        """
        RETURN §'abc\\' ==> string is never closed
        RETURN §`abc ==> name is never closed
        RETURN 1 §/* abc ==> end it with */
        MATCH §(n RETURN n ==> add the ')'
        RETURN [(1§] ==> '(' at line 1, column 9 is open
        RETURN 1§) ==> closes nothing
        § // nothing ==> empty
        MATCH (n) RETURN§ ==> ends early; a value must follow 'RETURN'
        RETURN 1 +§; ==> ends early; a value must follow '+'
        UNWIND [1]§ ==> AS
        RETURN CASE WHEN a THEN b§ ==> END
        MATCH (n) WHERE §RETURN n ==> a condition must follow 'WHERE'
        RETURN [1, §] ==> another item must follow ','
        RETURN a ORDER §a ==> BY must follow
        RETURN a §b ==> such as a comma
        MATCH §n RETURN n ==> (n:Label)
        RETURN 1; §RETURN 2 ==> one at a time
        """);
  }

  @Test
  void misspellingsAndHabits() {
    assertErrors(
        Fault.SYNTAX,
        """
        §MACTH (n) RETURN n ==> did you mean 'MATCH'?
        MATCH (n) WHERE n.a = 1 §retrun n ==> did you mean 'RETURN'?
        MATCH (n) RETURN §DISTNCT n ==> did you mean 'DISTINCT'?
        §hello ==> start with a clause
        MATCH (n {id: §{id}}) RETURN n ==> $id
        MATCH (n) WHERE n.a §== 1 RETURN n ==> a single =
        §SELECT * FROM t ==> MATCH (n:Label) RETURN
        MATCH (n) RETURN n.a, count(*) §GROUP BY n.a ==> leave out GROUP BY
        RETURN a §LIKE 'b%' ==> STARTS WITH
        RETURN a §NOT IN b ==> NOT x IN list
        RETURN a IN §(1, 2) ==> square brackets
        RETURN a IS NOT §1 ==> IS NOT NULL
        RETURN a §WHERE b ==> belongs to a MATCH
        MATCH (n:Some§-Label) RETURN n ==> backticks
        RETURN a §&& b ==> AND
        RETURN a §IS TRUE ==> = TRUE
        MATCH (a)-§>(b) RETURN a ==> two dashes
        MATCH (a)-[:T§..]->(b) RETURN a ==> *1..3
        RETURN §“a” ==> straight
        RETURN §size((a)-->()) ==> COUNT {
        RETURN §(a)-->() ==> EXISTS {
        RETURN §any(x IN xs) ==> needs a condition
        MATCH (a)§(b) RETURN a ==> side by side
        MATCH (a:§A:B|C) RETURN a ==> two ways
        MATCH ()§-[:A:B]-() RETURN 1 ==> :A|B
        MATCH ()-[*2]-§{3}() RETURN 1 ==> two lengths
        """);
  }

  @Test
  void badConstants() {
    assertErrors(
        Fault.SYNTAX,
        """
        RETURN §9223372036854775808 ==> too large
        RETURN -§0x8000000000000001 ==> too large
        RETURN §1e999 ==> too large
        RETURN §0x ==> not a number
        RETURN §12ab ==> not a number
        RETURN §1.5f ==> not a number
        RETURN §0o8 ==> not a number
        RETURN §1_ ==> not a number
        RETURN §017 ==> 0o
        RETURN §'\\u12' ==> four hexadecimal digits
        MATCH ()-[*..§3000000000]-() RETURN 1 ==> too large
        """);
  }

  @Test
  void partsThatDoNotFit() {
    assertErrors(
        Fault.MEANING,
        """
        RETURN 1 UNION RETURN 2 UNION §ALL RETURN 3 ==> cannot be mixed
        CREATE §shortestPath((a)-[:T]->(b)) ==> MATCH
        MERGE §(a WHERE a.b = 1) ==> in a map
        CREATE INDEX FOR (n:L) ON (§m.a) ==> write 'n'
        CREATE INDEX FOR (n:L) ON (n.a, n§.a) ==> twice
        CREATE CONSTRAINT FOR ()-[r:T]-() §REQUIRE r.a IS NODE KEY ==> IS KEY
        """);
  }

  @Test
  void whatIsNotSupported() {
    assertErrors(
        Fault.UNSUPPORTED,
        """
        §LOAD CSV FROM 'f' AS row RETURN row ==> tuplegraph import
        §USING PERIODIC COMMIT LOAD CSV FROM 'f' AS row RETURN row ==> tuplegraph import
        §USE g RETURN 1 ==> one graph
        §USE g SHOW INDEXES ==> one graph
        §CYPHER runtime=slotted RETURN 1 ==> leave them out
        §CREATE DATABASE d ==> administer
        §SHOW USERS ==> administer
        §GRANT ROLE a TO b ==> administer
        §EXPLAIN DROP INDEX i ==> Only a query
        CALL { CREATE () } §IN TRANSACTIONS ==> all or nothing
        MATCH §((a)-->(b)){1,3} RETURN a ==> ->{1,3}
        MATCH §((a)-->(b) WHERE a.x) RETURN a ==> after the pattern
        MATCH (c) §((a)-->(b)) RETURN a ==> one chain
        MATCH §SHORTEST 2 (a)--+(b) RETURN a ==> ANY SHORTEST
        MATCH §ANY (a)--+(b) RETURN a ==> ANY SHORTEST
        MATCH §REPEATABLE ELEMENTS (a) RETURN a ==> two MATCH clauses
        RETURN a §IS :: INTEGER ==> type predicate
        RETURN CASE a WHEN §IS TYPED INTEGER THEN 1 END ==> type predicate
        RETURN a §IS NORMALIZED ==> normalize(x)
        MATCH (n:§$(label)) RETURN n ==> labels(n)
        SET n§:$(label) ==> write its name
        CREATE §VECTOR INDEX FOR (n:L) ON n.a ==> ordinary
        §CREATE OR REPLACE INDEX i FOR (n:L) ON n.a ==> DROP
        CREATE INDEX FOR (n:L) ON n.a §OPTIONS {} ==> leave it out
        CREATE INDEX §$name FOR (n:L) ON n.a ==> name itself
        CREATE CONSTRAINT FOR (n:L) §REQUIRE n.a IS :: STRING ==> schema
        DROP §INDEX ON :L(a) ==> SHOW INDEXES
        SHOW §INDEXES YIELD name ==> just SHOW INDEXES
        SHOW §UNIQUE CONSTRAINTS ==> just SHOW INDEXES
        """);
  }

  @Test
  void countsLinesAndCodePointsAndPrintsNothing() {
    PrintStream original = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      assertThat(Parsed.error("EXPLAIN\r\nMATCH (n)\nWHERE '😀' = n.a RETRUN n"))
          .hasMessage("Line 3, column 17: Found 'RETRUN'; did you mean 'RETURN'?");
    } finally {
      System.setErr(original);
    }
    assertThat(printed.size()).isZero();
  }
}
