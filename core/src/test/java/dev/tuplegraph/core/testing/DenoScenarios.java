package dev.tuplegraph.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.Kv;
import dev.tuplegraph.core.StoreOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.DynamicTest;
import tools.jackson.databind.JsonNode;

/** Deno's recorded scenarios as tests, for any engine. */
public final class DenoScenarios {
  private DenoScenarios() {}

  /** One test for each scenario not marked limit or quirk. Each closes the store that it opens. */
  public static List<DynamicTest> on(Function<StoreOptions, Kv> openEmpty) {
    List<DynamicTest> tests = new ArrayList<>();
    for (JsonNode scenario : Recording.lines("kv-scenarios.jsonl")) {
      if (!scenario.has("limit") && !scenario.has("quirk")) {
        tests.add(
            DynamicTest.dynamicTest(
                scenario.get("name").asString(), () -> replay(scenario, openEmpty)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static void replay(JsonNode scenario, Function<StoreOptions, Kv> openEmpty) {
    StoreOptions options =
        StoreOptions.defaults().withDurability(Durability.BUFFERED).withClock(new FakeClock());
    try (Kv kv = openEmpty.apply(options)) {
      new Replay(kv).run(scenario);
    }
  }
}
