package dev.tuplegraph.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.schema.Row;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private Terminal terminal(boolean watched) {
    return new Terminal(InputStream.nullInputStream(), out, err, watched, watched);
  }

  private String printed(Terminal terminal, Row... rows) throws IOException {
    terminal.printAll(Stream.of(rows).map(Row::toMap));
    terminal.flush();
    return out.toString(UTF_8);
  }

  @Test
  void aPersonGetsAnAlignedTable() throws IOException {
    Terminal terminal = terminal(true);
    assertThat(
            printed(terminal, Row.of("name", "東京", "n", 5), Row.of("name", "Oslo\u001b", "n", 120)))
        .isEqualTo(
            """
            name          n
            ----------  ---
            東京          5
            Oslo\\u001b  120
            (2 rows)
            """);
  }

  @Test
  void rowsTooWideForTheWindowGetALineForEachField() throws IOException {
    Terminal terminal = terminal(true);
    terminal.measureWith(() -> 17);
    assertThat(
            printed(
                terminal,
                Row.of("id", 1, "name", "東京都千代田区丸"),
                Row.of("id", 2, "name", "Oslo and Bergen")))
        .isEqualTo(
            """
            -- row 1 --------
            id    1
            name  東京都千代
                  田区丸
            -- row 2 --------
            id    2
            name  Oslo and
                  Bergen
            (2 rows)
            """);
  }

  @Test
  void aSingleColumnIsWrapped() throws IOException {
    Terminal terminal = terminal(true);
    terminal.measureWith(() -> 10);
    assertThat(printed(terminal, Row.of("plan", "  scan of person")))
        .isEqualTo("plan\n----------\n  scan of\nperson\n");
  }

  @Test
  void aProgramGetsExactJson() throws IOException {
    Terminal terminal = terminal(false);
    Row row =
        Row.of(
            "price",
            new BigDecimal("195.10"),
            "tiny",
            new BigDecimal("1E-9"),
            "at",
            Instant.EPOCH,
            "time",
            LocalTime.NOON,
            "nan",
            Double.NaN,
            "text",
            "\u009b\u202e",
            "none",
            null);
    assertThat(printed(terminal, row))
        .isEqualTo(
            "{\"price\":195.10,\"tiny\":0.000000001,\"at\":\"1970-01-01T00:00:00Z\",\"time\":\"12:00:00\","
                + "\"nan\":\"NaN\",\"text\":\"\\u009b\\u202e\",\"none\":null}\n");
  }

  @Test
  void textInCsvCannotBecomeAFormula() throws IOException {
    Terminal terminal = terminal(false);
    Row[] rows =
        Stream.of("=1+1", " @x", "-2", -2, "a;=b", "say \"hi\"", "", "\u001b[2J")
            .map(value -> Row.of("+v", value))
            .toArray(Row[]::new);
    terminal.printCsv(List.of("+v"), Stream.of(rows).map(Row::toMap));
    terminal.flush();
    assertThat(out.toString(UTF_8).lines())
        .containsExactly(
            "'+v",
            "'=1+1",
            "' @x",
            "'-2",
            "-2",
            "\"a;=b\"",
            "\"say \"\"hi\"\"\"",
            "\"\"",
            "\\u001b[2J");
  }

  @Test
  void messagesCannotActOnTheTerminal() {
    terminal(true).note("bad \u001b]0;title\u0007");
    assertThat(err.toString(UTF_8)).isEqualTo("bad \\u001b]0;title\\u0007\n");
  }

  @Test
  void progressShowsOnlyToAPerson() {
    terminal(false).progress("people.csv", 4096).close();
    assertThat(err.size()).isZero();
    try (Progress progress = terminal(true).progress("people.csv", 4096)) {
      progress.reach(4096);
    }
    assertThat(err.toString(UTF_8)).contains("people.csv", "100%");
    assertThat(out.size()).isZero();
  }
}
