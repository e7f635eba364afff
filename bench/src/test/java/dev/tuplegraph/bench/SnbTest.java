package dev.tuplegraph.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SnbTest {
  @TempDir Path folder;

  private int check(String name) throws IOException {
    Files.writeString(
        folder.resolve("schema.json"),
        """
        {"tables": {"Place": {"columns": {"id": "long", "name": "string"}, "primaryKey": ["id"]},
                    "City": {"subtypeOf": "Place"}, "Country": {"subtypeOf": "Place"}},
         "relations": {"IS_PART_OF": {"roles": {"from": ["Place"], "to": ["Place"]}}}}""");
    Files.writeString(
        folder.resolve("load.jsonl"),
        """
        {"table": "City", "file": "City.csv"}
        {"table": "Country", "file": "Country.csv"}
        {"relation": "IS_PART_OF", "file": "parts.csv"}""");
    Files.writeString(folder.resolve("City.csv"), "id,name\n1,Oslo\n");
    Files.writeString(folder.resolve("Country.csv"), "id,name\n2,Norway\n");
    Files.writeString(folder.resolve("parts.csv"), "from,to\n1,2\n");
    Files.writeString(
        folder.resolve("questions.jsonl"),
        """
        {"id": "q", "query": "MATCH (:City {id: $id})-[:IS_PART_OF]->(c:Country) RETURN c.name", \
        "parameters": {"id": 1}, "ordered": false, "rows": [{"c.name": "%s"}]}
        {"id": "writes", "then": {}}"""
            .formatted(name));
    return new CommandLine(new SnbCommand())
        .execute(folder.toString(), "--check", "--systems=tuplegraph");
  }

  @Test
  void aRunFailsUnlessTuplegraphGivesTheRows() throws IOException {
    assertThat(check("Norway")).isZero();
    assertThat(check("Sweden")).isOne();
  }

  @Test
  void orderCountsOnlyWhereTheQuestionSaysSo() {
    List<Map<String, Object>> rows = List.of(Map.of("n", 1L), Map.of("n", 2L));
    SnbQuestion ordered = new SnbQuestion("q", "", Map.of(), true, rows);
    SnbQuestion unordered = new SnbQuestion("q", "", Map.of(), false, rows);
    assertThat(ordered.isAnsweredBy(List.of(List.of(1), List.of(2)))).isTrue();
    assertThat(ordered.isAnsweredBy(List.of(List.of(2), List.of(1)))).isFalse();
    assertThat(unordered.isAnsweredBy(List.of(List.of(2), List.of(1)))).isTrue();
    assertThat(unordered.isAnsweredBy(List.of(List.of(2.0), List.of(1)))).isFalse();
  }

  @Test
  void theMeanIsOverTheFasterPeerOfEachQuestion() {
    SnbTable table = new SnbTable(List.of("tuplegraph", "neo4j", "kuzu"));
    table.add("a", "tuplegraph", 100);
    table.add("a", "neo4j", 900);
    table.add("a", "kuzu", 200);
    table.add("b", "tuplegraph", 100);
    table.add("b", "neo4j", 800);
    assertThat(table.text())
        .contains(
            "| a | 100 ns | 900 ns | 200 ns | 2.0 |",
            "| b | 100 ns | 800 ns | | 8.0 |",
            "kuzu / tuplegraph: 2.0 over 1",
            "faster peer / tuplegraph: 4.0");
  }
}
