package dev.tuplegraph.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.code_intelligence.jazzer.Jazzer;
import dev.tuplegraph.core.testing.ChildJvm;
import dev.tuplegraph.core.testing.Seeds;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Hostile input gets a {@code TupleGraphException}, with no stall and no huge allocation. */
class FuzzTest {
  private static final int DAMAGED_INPUTS = 150;
  private static final int SECONDS = Integer.getInteger("seconds", 30);

  @TempDir Path scratch;

  @ParameterizedTest
  @EnumSource
  void acceptsItsSeedsAndSurvivesDamageToThem(Target target) {
    List<byte[]> seeds = target.seeds.get();
    seeds.forEach(target.parser);
    Seeds.run(
        seed -> {
          Random random = new Random(seed);
          for (int i = 0; i < DAMAGED_INPUTS; i++) {
            Verdict.judge(target.parser, damage(seeds.get(i % seeds.size()), random));
          }
        });
  }

  private static byte[] damage(byte[] valid, Random random) {
    int at = random.nextInt(valid.length);
    byte[] input = valid.clone();
    input[at] =
        random.nextBoolean()
            ? valid[random.nextInt(valid.length)]
            : (byte) (valid[at] ^ 1 << random.nextInt(8));
    return random.nextInt(8) == 0 ? Arrays.copyOf(valid, at) : input;
  }

  @Test
  void aSparseArrayOfMillionsIsAllocatedOnce() {
    Verdict.judge(Target.V8.parser, HexFormat.of().parseHex("ff0f619595dd04"));
  }

  @Test
  void findsAForeignExceptionAndAHugeAllocation() {
    assertThatThrownBy(() -> Verdict.judge(input -> ByteBuffer.wrap(input).getLong(), new byte[1]))
        .hasMessageContaining("BufferUnderflowException for 00");
    assertThatThrownBy(
            () -> Verdict.judge(input -> ByteBuffer.allocate(input[0] << 21), new byte[] {65}))
        .hasMessageContaining("huge allocation");
  }

  @ParameterizedTest
  @EnumSource
  @EnabledIfSystemProperty(named = "soak", matches = "true")
  void jazzerFindsNothing(Target target) throws IOException {
    List<byte[]> seeds = target.seeds.get();
    Path corpus = Files.createDirectory(scratch.resolve("corpus"));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed" + i), seeds.get(i));
    }
    Seeds.run(
        seed -> {
          String output = jazzer(target.name(), seed, corpus);
          assertThat(output).containsPattern("Done \\d+ runs");
          System.out.println(target + ": " + output.substring(output.lastIndexOf("Done ")).strip());
        });
  }

  @Test
  @EnabledIfSystemProperty(named = "soak", matches = "true")
  void jazzerFindsAPlantedFault() throws IOException {
    Path corpus = Files.createDirectory(scratch.resolve("corpus"));
    assertThatThrownBy(() -> jazzer(JazzerEntry.PLANTED, 1, corpus))
        .hasMessageContaining("IndexOutOfBoundsException");
  }

  private String jazzer(String target, long seed, Path corpus) {
    return new ChildJvm(scratch, Jazzer.class)
        .options("-Xmx512m")
        .run(
            "--target_class=" + JazzerEntry.class.getName(),
            "--target_args=" + target,
            "--instrumentation_includes=dev.tuplegraph.**",
            "--custom_hook_includes=dev.tuplegraph.**",
            "--reproducer_path=" + scratch,
            "-artifact_prefix=" + scratch + File.separator,
            "-seed=" + (1 + Math.floorMod(seed, Integer.MAX_VALUE)),
            "-max_total_time=" + SECONDS,
            "-timeout=120",
            corpus);
  }
}
