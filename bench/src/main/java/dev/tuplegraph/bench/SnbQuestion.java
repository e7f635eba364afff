package dev.tuplegraph.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** A question that only reads, with the rows that it must give. Whole numbers are longs. */
record SnbQuestion(
    String id,
    String query,
    Map<String, Object> parameters,
    boolean ordered,
    List<Map<String, @Nullable Object>> rows) {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_LONG_FOR_INTS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  /** Leaves out the questions that write, which are those with a {@code then} part. */
  static List<SnbQuestion> readAll(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("questions.jsonl")).stream()
        .filter(line -> !JSON.readTree(line).has("then"))
        .map(line -> JSON.readValue(line, SnbQuestion.class))
        .toList();
  }

  /** Compares as JSON text, in which the width of an integer and the class of a list are lost. */
  boolean isAnsweredBy(List<? extends List<?>> answer) {
    return texts(answer.stream()).equals(texts(rows.stream().map(Map::values)));
  }

  private List<String> texts(Stream<?> rows) {
    Stream<String> texts = rows.map(JSON::writeValueAsString);
    return (ordered ? texts : texts.sorted()).toList();
  }
}
