package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.U64;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Row;
import java.util.List;
import org.junit.jupiter.api.Test;

class KvCommandTest extends CommandTestBase {
  @Test
  void setGetListAndDelete() {
    String stamp =
        run("kv set", "[\"users\",42]", "{\"name\":\"ada\",\"score\":1.5}")
            .json()
            .get(0)
            .get("versionstamp")
            .asString();
    String entry =
        "{\"key\":[\"users\",42],\"value\":{\"name\":\"ada\",\"score\":1.5},\"versionstamp\":\""
            + stamp
            + "\"}";
    assertThat(stamp).matches("[0-9a-f]{20}");
    assertThat(run("kv get", "[\"users\",42]").lines()).containsExactly(entry);
    assertThat(run("kv list").lines()).containsExactly(entry);
    run("kv get", "[\"users\",42.0]").refused("no entry");
    run("kv delete", "[\"users\",42]").ok();
    assertThat(run("kv list", "--count").number()).isZero();
  }

  @Test
  void keysComeInDenosOrderAndPrefixesAreWholeParts() {
    List<String> parts =
        List.of(
            "{\"bytes\":\"00ff\"}",
            "\"a\"",
            "-1",
            "2",
            "-0.0",
            "1.0",
            "{\"number\":\"7ff0000000000000\"}",
            "true");
    parts.forEach(part -> run("kv set", "[\"k\"," + part + "]", "-5").ok());
    run("kv set", "[\"kk\",1]", "null").ok();
    assertThat(run("kv list", "--prefix", "[\"k\"]").lines())
        .map(line -> line.substring("{\"key\":[\"k\",".length(), line.indexOf("],\"value\":-5")))
        .isEqualTo(parts);
    assertThat(run("kv list", "--limit", 3, "--count").number()).isEqualTo(3);
    assertThat(run("kv list", "--limit", 0).lines()).isEmpty();
    assertThat(run("kv list", "--reverse", "--limit", 1).out())
        .contains("[\"kk\",1],\"value\":null");
  }

  @Test
  void bytesCountersAndDeadlinesAreShown() {
    run("kv set", "[\"b\"]", "{\"bytes\":\"00ff\"}", "--expire-in", 86_400_000).ok();
    try (Kv kv = Kv.open(db())) {
      assertThat(kv.get(Key.of("b"), byte[].class).value()).containsExactly(0, -1);
      kv.set(Key.of("n"), new U64(-1));
    }
    assertThat(run("kv list").out())
        .contains(
            "\"value\":{\"bytes\":\"00ff\"}", "\"expiresAt\"", "\"value\":18446744073709551615,");
  }

  @Test
  void rowsAreShownByColumnNameAndCannotBeWritten() {
    schema(
        "{\"tables\":{\"day\":{\"columns\":{\"id\":\"long\",\"on\":\"date\",\"sum\":\"decimal(5,2)\"},\"primaryKey\":[\"id\"]}}}");
    try (TupleGraph graph = TupleGraph.open(db())) {
      graph.table("day").insert(Row.of("id", 1, "on", "2021-03-04", "sum", 2));
    }
    assertThat(run("kv list", "--prefix", "[\"day\"]").out())
        .contains("\"value\":{\"id\":1,\"on\":\"2021-03-04\",\"sum\":2.00}");
    run("kv set", "[\"day\",2]", "1").refused("day");
    run("kv delete", "[\"day\",1]").refused("day");
  }

  @Test
  void aRefusedSetCreatesNoStore() {
    run("kv set", "users", "1").refused("JSON array");
    run("kv set", "[\"a\"]", "ada").refused("quotes");
    run("kv set", "[\"" + "x".repeat(9000) + "\"]", "1").refused("limit");
    assertThat(db()).doesNotExist();
  }
}
