package dev.tuplegraph.cli.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.cli.internal.output.JsonText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowFileTest {
  @TempDir Path dir;

  private List<String> read(String text, String... known) throws IOException {
    Path file = Files.writeString(dir.resolve("in"), text);
    List<String> rows = new ArrayList<>();
    try (Source source = Source.of(file.toString(), InputStream.nullInputStream())) {
      RowFile parsed = RowFile.of(source, new ReadOptions(), List.of(known)::contains, note -> {});
      rows.add(String.join("|", parsed.header()));
      parsed.forEach(
          row ->
              rows.add(
                  row.line()
                      + ":"
                      + (row.problem() == null ? JsonText.of(row.values()) : row.problem())));
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void linesAreCountedAcrossBlankRowsAndQuotedBreaks(String end) throws IOException {
    List<String> rows = read("a,b\n\n1,\"x\ny\"\n  \n,\n2,z\n".replace("\n", end));
    assertThat(rows)
        .containsExactly(
            "a|b", "3:" + JsonText.of(List.of("1", "x" + end + "y")), "7:[\"2\",\"z\"]");
  }

  @Test
  void anEmptyCellIsNullAndAQuotedOneIsText() throws IOException {
    assertThat(read("a,b,c\n,\"\", x \n1,2,"))
        .containsExactly("a|b|c", "2:[null,\"\",\" x \"]", "3:[\"1\",\"2\",null]");
  }

  @Test
  void whereEveryCellIsQuotedAnEmptyOneIsNull() throws IOException {
    assertThat(read("\"a\",\"b\"\n\"1\",\"\"\n")).containsExactly("a|b", "2:[\"1\",null]");
  }

  @Test
  void backslashesHashesAndInnerQuotesAreData() throws IOException {
    assertThat(read("a,b\n#1,\"x\\\"\n\\,5\" disk\n"))
        .containsExactly("a|b", "2:[\"#1\",\"x\\\\\"]", "3:[\"\\\\\",\"5\\\" disk\"]");
  }

  @Test
  void spacesAfterDelimitersGoIfTheHeaderHasThem() throws IOException {
    assertThat(read("a, b, c\n1, \"x, y\", z\n2, , w\n"))
        .containsExactly("a|b|c", "2:[\"1\",\"x, y\",\"z\"]", "3:[\"2\",null,\"w\"]");
  }

  @Test
  void delimitersInsideCellsDoNotMislead() throws IOException {
    assertThat(read("a;b\n1,5;2,5\n3,5;4,5\n").get(0)).isEqualTo("a|b");
    assertThat(read("a,b\nx;y;z,1\nx;y;z,2\n").get(0)).isEqualTo("a|b");
    assertThat(read("a\nx;y\nz\n", "a")).containsExactly("a", "2:[\"x;y\"]", "3:[\"z\"]");
  }

  @Test
  void aHeaderIsFoundBelowTitlesWithoutASchema() throws IOException {
    for (String above :
        List.of("Report\n", "Report, March\n\n", "Report,,\n,,\n", "# a\n# b\n", "Who,,\n")) {
      assertThat(read(above + "a,b,c\nx,y,z\nu,v,w\n").get(0)).as(above).isEqualTo("a|b|c");
    }
  }

  @Test
  void aHeaderWithAnUnnamedColumnIsNotTakenForATitle() throws IOException {
    assertThat(read(",b,c\nx,y,z\n").get(0)).isEqualTo("|b|c");
    assertThat(read(",b\nx,y\nu,v\n").get(0)).isEqualTo("|b");
  }

  @Test
  void aRowOfTheWrongWidthSpoilsOnlyItself() throws IOException {
    assertThat(read("a,b\n1\n1,2,3\n1,2\n3,4\n"))
        .containsExactly(
            "a|b",
            "2:the row has 1 cell, but the header names 2 columns",
            "3:the row has 3 cells, but the header names 2 columns",
            "4:[\"1\",\"2\"]",
            "5:[\"3\",\"4\"]");
  }

  @Test
  void anOpenQuoteNamesTheLineWhereItsRowStarts() {
    assertThatThrownBy(() -> read("a,b\n1,2\n3,\"x\n4,5\n"))
        .hasMessageContainingAll("line 3", "--no-quotes");
  }

  @Test
  void jsonComesAsLinesAsAnArrayOrPrettyPrinted() throws IOException {
    assertThat(read("{\"a\":1}\n\n{\"a\":2.50}\n")).containsExactly("", "1:[1]", "3:[2.50]");
    assertThat(read("[{\"a\":1},\n{\"a\":[2]}]")).containsExactly("", "1:[1]", "2:[[2]]");
    assertThat(read("{\n \"a\": 1\n}\n{\n \"a\": 2\n}\n")).containsExactly("", "1:[1]", "4:[2]");
  }

  @Test
  void aBrokenJsonLineSpoilsOnlyItself() throws IOException {
    List<String> rows = read("{\"a\":\n{\"a\":2}\n");
    assertThat(rows.get(1)).startsWith("1:the line is not valid JSON");
    assertThat(rows.get(2)).isEqualTo("2:[2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void undoubledQuotesInPairsSpoilOnlyTheirLine(String end) throws IOException {
    String longLine = "4,\"a\"" + "b".repeat(20_000);
    String text = "a,b\n1,\"x\ny\"\n2,\"say \"hi\" now\"\n" + longLine + "\n\n5,z\n6,\"a\"b";
    List<String> rows = read(text.replace("\n", end));
    assertThat(rows).hasSize(6);
    assertThat(rows.get(2)).startsWith("4:").contains("double each quote");
    assertThat(rows.get(3)).startsWith("5:").contains("double each quote");
    assertThat(rows.get(4)).isEqualTo("7:[\"5\",\"z\"]");
    assertThat(rows.get(5)).startsWith("8:").contains("double each quote");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,\"a \"b\" c\n2,d\"\n", "1,\"a\n2,\"b\"\n", "1,\"a\nb\"c\n2,d\n"})
  void aBrokenRowThatMaySpanLinesStopsThePass(String rows) {
    assertThatThrownBy(() -> read("a,b\n" + rows)).hasMessageContainingAll("line 2", "in doubt");
  }
}
