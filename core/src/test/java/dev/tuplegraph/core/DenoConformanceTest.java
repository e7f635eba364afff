package dev.tuplegraph.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.testing.DenoScenarios;
import dev.tuplegraph.core.testing.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class DenoConformanceTest {
  @TempDir static Path dir;

  @TestFactory
  List<DynamicTest> scenariosInMemory() {
    return DenoScenarios.on(Kv::inMemory);
  }

  @TestFactory
  List<DynamicTest> scenariosOnRocksDb() {
    AtomicInteger stores = new AtomicInteger();
    return DenoScenarios.on(
        options -> Kv.open(dir.resolve("s" + stores.incrementAndGet()), options));
  }

  @Test
  void keysEncodeAndDecodeAsRecorded() {
    List<JsonNode> lines = Recording.lines("keys.jsonl");
    assertThat(lines).isNotEmpty();
    for (JsonNode line : lines) {
      byte[] bytes = HexFormat.of().parseHex(line.get("hex").asString());
      Key key = Recording.key(line.get("key"));
      assertThat(key.encode()).as("%s", line).isEqualTo(bytes);
      assertThat(Key.of(Key.decode(bytes).parts().toArray())).as("%s", line).isEqualTo(key);
    }
  }

  @Test
  void keysAreListedInTheRecordedOrderOnBothEngines() {
    List<Key> recorded =
        Recording.lines("keys.jsonl").stream().map(line -> Recording.key(line.get("key"))).toList();
    List<Key> shuffled = new ArrayList<>(recorded);
    Collections.shuffle(shuffled, new Random(1));
    try (Kv memory = Kv.inMemory();
        Kv rocks = Kv.open(dir.resolve("keys"))) {
      for (Kv kv : List.of(memory, rocks)) {
        AtomicOperation fill = kv.atomic();
        shuffled.forEach(key -> fill.set(key, null));
        fill.commit();
        assertThat(kv.keys(Selector.prefix(Key.of())).toList()).isEqualTo(recorded);
      }
    }
  }
}
