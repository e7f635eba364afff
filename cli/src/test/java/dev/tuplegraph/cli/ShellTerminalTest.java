package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The shell as a person meets it. Keys are typed only once the prompt is there. */
class ShellTerminalTest extends CommandTestBase {
  private static final String PROMPT = "\ntuplegraph> ";
  private static final String IN_TRANSACTION = "\ntuplegraph*> ";
  private static final String UP = "\u001bOA";
  private static final String CTRL_C = "\u0003";
  private static final String CTRL_D = "\u0004";

  @BeforeEach
  void people() {
    schema(
        """
        {"tables": {"person": {"columns": {"id": "long", "nickname": "string"}, "primaryKey": ["id"]}},
         "relations": {"knows": {"roles": {"from": ["person"], "to": ["person"]}}}}""");
    importRows("person", "id,nickname\n1,Ada\n").ok();
  }

  private PseudoTerminal shell(int columns, String option) throws Exception {
    PseudoTerminal shell = new PseudoTerminal(dir, columns, "shell", db(), option);
    assertThat(shell.await(PROMPT)).doesNotContainIgnoringCase("warning");
    return shell;
  }

  /** Enters a line, and returns what was shown up to the prompt after the expected text. */
  private static String enter(PseudoTerminal shell, String line, String expected, String prompt)
      throws Exception {
    shell.type(line + "\r");
    return shell.await(expected) + shell.await(prompt);
  }

  @Test
  void statementsOfSeveralLinesAreRunAndRememberedInAPrivateFile() throws Exception {
    try (PseudoTerminal shell = shell(80, "--debug")) {
      shell.type("RETURN size('a;\r");
      shell.await("...> ");
      shell.type("\\'!!') * 111 // not yet;\r");
      shell.await("...> ");
      assertThat(enter(shell, "AS n;", "Time: ", PROMPT)).contains("\n666\n");
      shell.type(CTRL_D);
      assertThat(shell.awaitExit()).isZero();
    }
    assertThat(Files.getPosixFilePermissions(dir.resolve(".tuplegraph_history")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    try (PseudoTerminal shell = shell(80, "--json")) {
      assertThat(enter(shell, UP, "Time: ", PROMPT)).contains("{\"n\":666}");
    }
  }

  @Test
  void tabCompletesFromTheSchemaAsItGrows() throws Exception {
    try (PseudoTerminal shell = shell(120, "--grow")) {
      assertThat(enter(shell, "mat\t(p:per\t) RETURN toUp\tp.nick\t);", "Time: ", PROMPT))
          .contains("\nADA\n");
      enter(shell, "CREATE (:Planet)-[:ORBITS]->(:Star {mass: 6 * 7});", "Time: ", PROMPT);
      assertThat(enter(shell, "MATCH (:Pla\t)-[:OR\t]->(s) RETURN s.ma\t;", "Time: ", PROMPT))
          .contains(" 42\n");
      assertThat(enter(shell, ".tab\t", " rows)", PROMPT)).contains("ORBITS");
    }
  }

  @Test
  void ctrlCEndsOnlyTheStatementOrTheLineAndLeavingRollsBack() throws Exception {
    try (PseudoTerminal shell = shell(200, "--write")) {
      enter(shell, "BEGIN; CREATE (:person {id: 2});", "Created 1 node", IN_TRANSACTION);
      // The warning shows that the statement has begun.
      shell.type(
          "OPTIONAL MATCH (:absent) UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b"
              + " RETURN max(a * b); ROLLBACK;\r");
      shell.await("Warning: ");
      shell.type(CTRL_C);
      assertThat(shell.await(IN_TRANSACTION)).contains("Cancelled.", "Skipped 1 later statement");
      shell.type("half a line");
      shell.await("half a line");
      shell.type(CTRL_C);
      shell.await(IN_TRANSACTION);
      assertThat(enter(shell, "RETURN x;", "Error: ", IN_TRANSACTION)).contains("\n         ^");
      enter(shell, ".commit", "Committed.", PROMPT);
      enter(shell, "BEGIN; CREATE (:person {id: 3});", "Created 1 node", IN_TRANSACTION);
      shell.type(CTRL_D);
      shell.await("Rolled back the open transaction.");
      assertThat(shell.awaitExit()).isZero();
    }
    assertThat(column(run("find", "person"), "id")).containsExactly("1", "2");
  }

  @Test
  void itSeesAServicesCommitsAndFitsThemToTheWindow() throws Exception {
    String nickname = "\u001b]0;title\u0007" + "東京".repeat(10);
    String folded = "\nnickname  \\u001b]0;title\\u0007東京東京東\n          京東京";
    try (TupleGraph service = TupleGraph.open(db());
        PseudoTerminal shell = shell(40, "--debug")) {
      service.table("person").insert(Row.of("id", 2, "nickname", nickname));
      String text = "MATCH (p:person) RETURN p.id AS id, p.nickname AS nickname;";
      assertThat(enter(shell, text, "Time: ", PROMPT)).contains(folded);
      assertThat(shell.raw()).doesNotContain("\u001b]0;title");
    }
    try (PseudoTerminal find = new PseudoTerminal(dir, 40, "find", db(), "person")) {
      assertThat(find.await("(2 rows)")).contains(folded);
    }
  }
}
