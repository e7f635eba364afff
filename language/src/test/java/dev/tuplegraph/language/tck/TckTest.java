package dev.tuplegraph.language.tck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.language.tck.Verdict.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Runs the openCypher TCK, and writes its reports to {@code target/tck}. {@code -Dtck='Match1 [7]'}
 * runs only the scenarios whose names hold that text.
 */
class TckTest {
  private static final int LEAST_PASSED = 3_300;
  private static final Path ROOT = Path.of(System.getProperty("project.root", ".."));
  private static final Path REPORTS = ROOT.resolve("language/target/tck");
  private static final Path PAGE = ROOT.resolve("docs/language-conformance.md");

  @Test
  void everyScenarioPassesOrIsRefusedOrIsAListedDifference() throws IOException {
    String filter = System.getProperty("tck", "");
    Differences differences = new Differences(Features.resource("differences.txt"));
    List<Verdict> verdicts =
        Features.scenarios().stream()
            .filter(scenario -> scenario.id().contains(filter))
            .map(ScenarioRun::of)
            .map(differences::judge)
            .toList();
    String table = Counts.table(verdicts);
    Files.createDirectories(REPORTS);
    Files.writeString(REPORTS.resolve("counts.md"), table);
    report("failed.txt", verdicts, Verdict::breaksBuild);
    report("refused.txt", verdicts, verdict -> verdict.outcome() == Outcome.REFUSED);
    report("different.txt", verdicts, verdict -> verdict.outcome() == Outcome.DIFFERENT);

    assertThat(verdicts).as("scenarios whose names hold '%s'", filter).isNotEmpty();
    List<Verdict> failed = verdicts.stream().filter(Verdict::breaksBuild).toList();
    long passed = Counts.of(Outcome.PASSED, verdicts);
    assertThat(failed.size())
        .withFailMessage(
            "%d of %d scenarios passed and %d failed; all are in %s, and the first are:%n%s",
            passed,
            verdicts.size(),
            failed.size(),
            REPORTS.resolve("failed.txt"),
            reports(failed.stream().limit(5)))
        .isZero();
    assertThat(differences.strays(Features.scenarios()))
        .as("lines of differences.txt that name no scenario")
        .isEmpty();
    if (filter.isEmpty()) {
      assertThat(passed).as("scenarios passed").isGreaterThanOrEqualTo(LEAST_PASSED);
      assertThat(Files.exists(PAGE) ? Files.readString(PAGE).replace("\r\n", "\n") : "")
          .withFailMessage("Copy the table in %s to %s", REPORTS.resolve("counts.md"), PAGE)
          .contains(table);
    }
  }

  private static void report(String file, List<Verdict> verdicts, Predicate<Verdict> wanted)
      throws IOException {
    // Unlike writeString, this does not throw on half of a surrogate pair in a wrong answer.
    Files.write(
        REPORTS.resolve(file),
        reports(verdicts.stream().filter(wanted)).getBytes(StandardCharsets.UTF_8));
  }

  private static String reports(Stream<Verdict> verdicts) {
    return verdicts.map(Verdict::report).collect(Collectors.joining("\n"));
  }
}
