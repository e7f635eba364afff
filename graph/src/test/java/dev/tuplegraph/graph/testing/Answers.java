package dev.tuplegraph.graph.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.SharedData;
import dev.tuplegraph.schema.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The recorded answers to the questions about one shared data set. */
public final class Answers {
  private final String dataSet;
  private final Map<String, JsonNode> recorded;

  public Answers(String dataSet) {
    this.dataSet = dataSet;
    this.recorded = SharedData.answers(dataSet);
  }

  /** Asserts that an answer made of maps, lists, rows and plain values is the recorded one. */
  public void check(int question, Object answer) {
    JsonMapper json = JsonMapper.shared();
    assertThat((Object) json.readTree(json.writeValueAsString(plain(answer))))
        .isEqualTo(recorded.get("%s-%02d".formatted(dataSet, question)));
  }

  private static Object plain(Object value) {
    if (value instanceof Row row) {
      return row.toMap();
    } else if (value instanceof List<?> list) {
      return list.stream().map(Answers::plain).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, Object> members = new HashMap<>();
      map.forEach((name, member) -> members.put(name, plain(member)));
      return members;
    }
    return value;
  }
}
