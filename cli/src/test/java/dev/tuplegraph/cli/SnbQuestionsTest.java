package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The questions over the Social Network Benchmark's data give their rows through {@code query}. */
class SnbQuestionsTest {
  @TempDir static Path dir;
  private static Path data;
  private static Path loaded;

  @BeforeAll
  static void load() throws IOException {
    data = SharedData.path("data/snb");
    loaded = dir.resolve("loaded");
    Run.of("schema", "apply", loaded, data.resolve("schema.json")).ok();
    for (JsonNode step : lines("load.jsonl")) {
      String kind = step.has("table") ? "table" : "relation";
      Path file = data.resolve(step.get("file").asString());
      Run.of("import", loaded, "--" + kind, step.get(kind).asString(), file).ok();
    }
  }

  static Stream<Named<JsonNode>> questions() throws IOException {
    List<JsonNode> questions = lines("questions.jsonl");
    assertThat(questions).hasSize(30);
    return questions.stream().map(question -> Named.of(question.get("id").asString(), question));
  }

  @ParameterizedTest
  @MethodSource("questions")
  void givesItsRows(JsonNode question) {
    if (question.has("then")) {
      Path copy = dir.resolve(question.get("id").asString());
      Run.of("backup", loaded, copy).ok();
      assertRows(question, copy, "--write");
      assertRows(question.get("then"), copy, "--json");
    } else {
      assertRows(question, loaded, "--json");
    }
  }

  private static void assertRows(JsonNode question, Path db, String option) {
    Run run =
        Run.of(
            "query",
            db,
            question.get("query").asString(),
            "--params",
            question.get("parameters"),
            option);
    if (question.get("ordered").asBoolean()) {
      assertThat(run.json()).containsExactlyElementsOf(question.get("rows"));
    } else {
      assertThat(run.json()).containsExactlyInAnyOrderElementsOf(question.get("rows"));
    }
    assertThat(run.err()).doesNotContain("Warning");
  }

  private static List<JsonNode> lines(String file) throws IOException {
    return Files.readAllLines(data.resolve(file)).stream()
        .map(JsonMapper.shared()::readTree)
        .toList();
  }
}
