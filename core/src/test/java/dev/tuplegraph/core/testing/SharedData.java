package dev.tuplegraph.core.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Finds the data sets that live in a {@code shared} folder beside the project. */
public final class SharedData {
  private SharedData() {}

  /**
   * Returns {@code ../shared/<relative>}. Where it is absent the calling test is skipped, or fails
   * when {@code CI=true}.
   */
  public static Path path(String relative) {
    Path root = Path.of(System.getProperty("project.root", "..")).toAbsolutePath().normalize();
    Path path = root.resolveSibling("shared").resolve(relative);
    if (Files.exists(path)) {
      return path;
    }
    String reason = "../shared/" + relative + " is absent";
    if ("true".equals(System.getenv("CI"))) {
      return fail(reason + ", and CI=true");
    }
    System.err.println("Skipped: " + reason);
    return abort(reason);
  }

  /** Returns the recorded answers of a data set by question id. */
  public static Map<String, JsonNode> answers(String dataSet) {
    Map<String, JsonNode> answers = new LinkedHashMap<>();
    try {
      for (String line : Files.readAllLines(path("data/" + dataSet + "/questions.jsonl"))) {
        JsonNode question = JsonMapper.shared().readTree(line);
        answers.put(question.get("id").asString(), question.get("answer"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return answers;
  }
}
