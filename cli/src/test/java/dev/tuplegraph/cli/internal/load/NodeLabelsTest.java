package dev.tuplegraph.cli.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class NodeLabelsTest {
  @Test
  void labelsBeyondTheHeapShareAreKeptOnDisk() throws IOException {
    try (NodeLabels labels = new NodeLabels(1000)) {
      for (int i = 0; i < 200; i++) {
        labels.putIfAbsent("n" + i % 100, "label" + i);
      }
      for (int i = 0; i < 100; i++) {
        assertThat(labels.get("n" + i)).isEqualTo("label" + i);
      }
      assertThat(labels.get("n100")).isNull();
    }
  }
}
