package dev.tuplegraph.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.cli.internal.command.Runner;
import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class QueryCommandTest extends CommandTestBase {
  private void people() {
    schema(
        """
        {"tables": {"person": {"columns": {"id": "long", "name": "string"}, "primaryKey": ["id"]}},
         "relations": {"knows": {"roles": {"from": ["person"], "to": ["person"]},
                                 "columns": {"since": "int"}}}}""");
    run(
            "query",
            "CREATE (:person {id: 1, name: 'Ada'})-[:knows {since: 1833}]->(:person {id: 2})",
            "--write")
        .ok();
  }

  @Test
  void aProgramGetsEachKindOfValueAsJson() {
    people();
    String values =
        """
        RETURN 2 AS i, 2.0 AS f, 0.0 / 0.0 AS nan, null AS none, [1, {a: 'x'}] AS list,
          date('2021-03-04') AS day, localdatetime('2021-03-04T10:20') AS local,
          datetime('2021-03-04T10:20Z') AS at, duration('P1DT2H') AS span""";
    assertThat(run("query", values).lines())
        .containsExactly(
            """
            {"i":2,"f":2.0,"nan":"NaN","none":null,"list":[1,{"a":"x"}],"day":"2021-03-04",\
            "local":"2021-03-04T10:20:00","at":"2021-03-04T10:20:00Z","span":"P1DT2H"}""");
    assertThat(run("query", "MATCH p = (:person)-[:knows]->() RETURN p").lines())
        .containsExactly(
            """
            {"p":{"nodes":[{"~type":"person","id":1,"name":"Ada","~labels":["person"]},\
            {"~type":"person","id":2,"~labels":["person"]}],"relationships":[{"~type":"knows",\
            "~from":{"~type":"person","id":1},"~to":{"~type":"person","id":2},"since":1833}]}}""");
  }

  @Test
  void aPersonGetsValuesAsTheLanguageWritesThem() {
    people();
    String text = "MATCH (a)-[k:knows]->(b) RETURN a, k, b.name AS name, ['x', {n: 1}] AS list";
    assertThat(Run.onTerminal("query", db(), text).lines())
        .containsExactly(
            "a                               k                       name  list",
            "------------------------------  ----------------------  ----  -------------",
            "(:person {id: 1, name: 'Ada'})  [:knows {since: 1833}]  null  ['x', {n: 1}]");
  }

  @Test
  void storedTextCanBeNeitherAFormulaNorAControlSequence() {
    people();
    run(
            "query",
            "MATCH (p:person {id: 2}) SET p.name = $n",
            "--write",
            "--params",
            "{\"n\":\"=1\\u001b[2J\"}")
        .ok();
    String text = "MATCH (p:person {id: 2}) RETURN p.name AS name, -p.id AS n";
    assertThat(run("query", text, "--csv").lines()).containsExactly("name,n", "'=1\\u001b[2J,-2");
    assertThat(Run.onTerminal("query", db(), text + ", p, [p.name] AS list").ok().out())
        .contains("[2J")
        .doesNotContain("\u001b");
  }

  @Test
  void parametersKeepTheirTypes() {
    people();
    String json = "{\"a\":2,\"b\":2.0,\"c\":[null,{\"d\":\"' OR 1\"}],\"e\":{\"bytes\":\"00ff\"}}";
    assertThat(run("query", "RETURN $a AS a, $b AS b, $c AS c, $e AS e", "--params", json).lines())
        .containsExactly(json);
    run("query", "RETURN $a", "--params", "[1]").refused("--params", "object");
    run("query", "RETURN $a", "--params", "{a").refused("--params", "JSON");
    run("query", "RETURN $absent").refused("absent");
  }

  @Test
  void itOnlyReadsUnlessToldOtherwiseAndSoWorksBesideAService() {
    people();
    try (TupleGraph service = TupleGraph.open(db())) {
      service.table("person").insert(Row.of("id", 3));
      assertThat(run("query", "MATCH (p:person) RETURN count(p) AS n").lines())
          .containsExactly("{\"n\":3}");
      Run refused = run("query", "RETURN 1; CREATE (:person {id: 4})");
      refused.refused("Line 1, column 11", "--write");
      assertThat(refused.out()).isEmpty();
    }
  }

  @Test
  void onlyGrowthMakesAStoreOrAddsToItsSchema() {
    run("query", "CREATE (:Person)", "--write").refused("no tuplegraph store");
    run("query", "CREATE (:Person); CREATE (", "--grow").refused("Line 1");
    run("query", "CREATE (p:Person {n: 0}) RETURN 1 / p.n", "--grow").refused("zero");
    assertThat(db()).doesNotExist();
    Run grown = run("query", "CREATE (:Person {name: 'Ada'})", "--grow").ok();
    assertThat(grown.out()).isEmpty();
    assertThat(grown.err()).contains("table 'Person'", "Created 1 node");
    run("query", "CREATE (:Persn)", "--write").refused("Person", "--grow");
  }

  @Test
  void aNewStoreOutlivesAReaderThatStopsEarly() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), closed, OutputStream.nullOutputStream(), false, false);
    String text = "CREATE (:t) RETURN range(1, 50000)";
    assertThat(Runner.run(terminal, "query", db().toString(), text, "--grow")).isZero();
    assertThat(count("t")).isOne();
    String endless = "UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b RETURN a, b";
    assertThat(Runner.run(terminal, "query", db().toString(), endless)).isZero();
  }

  @Test
  void severalStatementsAreOneTransaction() {
    people();
    String add = "CREATE (:person {id: 3, name: ';'}); // one; two\n";
    Run failed = run("query", add + "RETURN 1; CREATE (:person {id: 1})", "--write");
    failed.refused("person");
    assertThat(failed.out()).isEmpty();
    assertThat(count("person")).isEqualTo(2);
    byte[] script = (add + "MATCH (p:person) RETURN count(p) AS n;").getBytes(UTF_8);
    assertThat(Run.withInput(script, "query", db(), "-", "--write").lines())
        .containsExactly("{\"n\":3}");
  }

  @Test
  void aScriptCanGrowAStoreAndIndexIt() {
    String script =
        """
        CREATE CONSTRAINT FOR (p:Person) REQUIRE p.name IS UNIQUE;
        CREATE (:Person {name: 'Ada'})-[:KNOWS]->(:Person {name: 'Bo'});
        MATCH ()-[k:KNOWS]->(p) RETURN p.name AS name, k""";
    assertThat(column(run("query", script, "--grow"), "name")).containsExactly("Bo");
    run("query", "CREATE (:Person {name: 'Ada'})", "--write").refused("name");
  }

  @Test
  void anErrorShowsItsPlaceInTheWholeText() {
    people();
    Run run = run("query", "RETURN 1;\nMATCH (p)\nRETURN '東京', q");
    run.refused("Line 3, column 14");
    assertThat(run.err()).endsWith("\n  RETURN '東京', q\n                 ^\n");
    run("query", " // nothing").refused("no statement");
    Run.withInput(new byte[] {(byte) 0xff}, "query", db(), "-").refused("UTF-8");
  }

  @Test
  void warningsGoToStandardError() {
    people();
    Run run = run("query", "MATCH (p:persn) RETURN p").ok();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("Warning: ", "persn", "person");
  }

  @Test
  void aTimeoutEndsALongStatement() {
    people();
    String text = "UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b RETURN max(a * b)";
    run("query", text, "--timeout", 50).refused("time");
  }
}
