package dev.tuplegraph.graph.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.core.testing.Seeds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Under mixed load on data several times the budget, memory and open files level off. */
@EnabledOnOs(OS.LINUX)
class MemoryTest {
  /** Classes, compiled code, stacks and the native library, which no budget covers. */
  private static final int RUNTIME_MIB = 128;

  private static final int DRIFT_MIB = 32;
  private static final int DRIFT_FILES = 12;

  private record Size(int heapMib, int budgetMib, int dataMib, int seconds) {}

  private static final Size BRIEF = new Size(64, 8, 24, 0);
  private static final Size SOAK = new Size(256, 128, 640, Integer.getInteger("seconds", 20 * 60));

  @TempDir Path scratch;

  @Test
  void residentMemoryAndOpenFilesLevelOff() {
    Size size = Seeds.SOAK ? SOAK : BRIEF;
    Seeds.run(
        seed -> {
          List<String[]> samples = run(size, seed, false);
          assertMemoryLevel(samples, size);
          assertFilesLevel(samples);
          assertThat(quarter(samples, 3, 6).getMax())
              .as("MiB of image in the last quarter")
              .isGreaterThan(2 * size.budgetMib());
        });
  }

  @Test
  void findsAPlantedLeak() {
    Size size = new Size(64, 8, 1, 0);
    List<String[]> samples = run(size, 1, true);
    assertThatThrownBy(() -> assertMemoryLevel(samples, size)).hasMessageContaining("resident");
    assertThatThrownBy(() -> assertFilesLevel(samples)).hasMessageContaining("open files");
  }

  /** The whole heap is resident from the start, so any growth is outside it. */
  private List<String[]> run(Size size, long seed, boolean leak) {
    ChildJvm jvm =
        new ChildJvm(scratch, LoadedProcess.class)
            .options("-Xms" + size.heapMib() + "m", "-Xmx" + size.heapMib() + "m")
            .options("-XX:+AlwaysPreTouch", "-XX:MaxDirectMemorySize=1g");
    List<String[]> samples = new ArrayList<>();
    StringBuilder output = new StringBuilder();
    try (ChildJvm.Running child =
        jvm.start(
            scratch.resolve("store"),
            seed,
            size.budgetMib(),
            size.dataMib(),
            size.seconds(),
            leak)) {
      for (String line = child.readLine(); line != null; line = child.readLine()) {
        output.append(line).append('\n');
        if (line.startsWith("sample ")) {
          samples.add(line.split(" "));
        }
        if (size == SOAK) {
          System.out.println(line);
        }
      }
      assertThat(samples.size()).as("samples in:%n%s", output).isEqualTo(LoadedProcess.SAMPLES);
      child.finish();
    }
    return samples;
  }

  private static void assertMemoryLevel(List<String[]> samples, Size size) {
    assertThat(quarter(samples, 3, 1).getMax())
        .as("MiB resident in the last quarter")
        .isLessThanOrEqualTo(size.heapMib() + size.budgetMib() + RUNTIME_MIB);
    assertThat(growth(samples, 1)).as("growth of MiB resident").isLessThan(DRIFT_MIB);
  }

  private static void assertFilesLevel(List<String[]> samples) {
    assertThat(growth(samples, 4)).as("growth of open files").isLessThan(DRIFT_FILES);
  }

  /** From the second quarter to the last. In the first, the caches fill. */
  private static double growth(List<String[]> samples, int word) {
    return quarter(samples, 3, word).getAverage() - quarter(samples, 1, word).getAverage();
  }

  private static IntSummaryStatistics quarter(List<String[]> samples, int quarter, int word) {
    int length = samples.size() / 4;
    return samples.subList(quarter * length, (quarter + 1) * length).stream()
        .mapToInt(words -> Integer.parseInt(words[word]))
        .summaryStatistics();
  }
}
