package dev.tuplegraph.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ShellScriptTest extends CommandTestBase {
  @BeforeEach
  void people() {
    schema(
        """
        {"tables": {"person": {"columns": {"id": "long", "name": "string"}, "primaryKey": ["id"],
                               "indexes": [["name"]]}},
         "relations": {"knows": {"roles": {"from": ["person"], "to": ["person"]}}}}""");
  }

  private Run write(String script) {
    return Run.withInput(script.getBytes(UTF_8), "shell", db(), "--write");
  }

  private Run read(String script) {
    return Run.withInput(script.getBytes(UTF_8), "shell", db());
  }

  @Test
  void aScriptPrintsAsQueryDoesAndStopsAtItsFirstError() {
    Run run =
        write(
            "CREATE (:person {id: 1});\nRETURN 2.0\n  AS n;\nRETURN x;\nCREATE (:person {id: 2});");
    run.refused("Created 1 node", "Line 4, column 8");
    assertThat(run.out()).isEqualTo("{\"n\":2.0}\n");
    assertThat(count("person")).isOne();
  }

  @Test
  void onlyACommittedTransactionIsStored() {
    Run run =
        write(
            """
            BEGIN; CREATE (:person {id: 1}); COMMIT;
            .begin
            CREATE (:person {id: 2});
            MATCH (p:person) RETURN count(p) AS n;
            rollback;
            .begin
            CREATE (:person {id: 3})""");
    assertThat(run.lines()).containsExactly("{\"n\":2}");
    assertThat(run.err()).containsSubsequence("Committed.", "Rolled back.", "Rolled back the open");
    write(".begin\nCREATE (:person {id: 4});\nRETURN x;\n.commit").refused("Rolled back the open");
    assertThat(column(run("find", "person"), "id")).containsExactly("1");
  }

  @Test
  void misplacedAndUnknownCommandsAreRefused() {
    write(".commit").refused("No transaction is open");
    write("BEGIN; BEGIN;").refused("A transaction is open");
    read(".tabels").refused(".tabels", ".help");
    read(".tables person").refused("takes nothing");
    read(".schema persn").refused("person");
    read("BEGIN; CREATE (:person {id: 1});").refused("--write");
    assertThat(read(".help\n.quit\nnot a statement;").ok().err()).contains(".rollback");
  }

  @Test
  void parametersAreJsonOrExpressions() {
    Run run =
        read(
            """
            .param a {"b": [1, 2.0]}
            .param $day => date('2020-01-02')
            .param gone 1
            .param gone
            RETURN $a.b AS b, $day.year AS year;
            .param""");
    assertThat(run.lines())
        .containsExactly(
            "{\"b\":[1,2.0],\"year\":2020}",
            "{\"name\":\"a\",\"value\":\"{b: [1, 2.0]}\"}",
            "{\"name\":\"day\",\"value\":\"2020-01-02\"}");
    read(".param city Oslo").refused("'Oslo'");
  }

  @Test
  void theSchemaIsListedAndDescribed() {
    assertThat(column(read(".tables"), "definition"))
        .containsExactly("key (id)", "from: person, to: person");
    assertThat(column(read(".schema person"), "definition"))
        .containsExactly("long, primary key", "string", "index (name)");
    assertThat(column(read(".schema"), "name")).contains("id", "from");
  }
}
