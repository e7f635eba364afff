package dev.tuplegraph.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way of saving one table gives the rows of the clean file, with a schema and without. */
class FileFormsTest extends CommandTestBase {
  private static final String CLEAN =
      """
      id,name,price,born,active,zip
      1,Zoë Müller,1234.50,2021-03-04,true,0171
      2,"Bob ""B""
      Jr",0.99,1999-12-25,false,
      """;

  private static final String SEMICOLONS = CLEAN.replace(',', ';');

  private static final List<String> ROWS =
      List.of(
          "{\"id\":1,\"name\":\"Zoë Müller\",\"price\":1234.50,\"born\":\"2021-03-04\",\"active\":true,\"zip\":\"0171\"}",
          "{\"id\":2,\"name\":\"Bob \\\"B\\\"\\nJr\",\"price\":0.99,\"born\":\"1999-12-25\",\"active\":false,\"zip\":null}");

  private static final String SCHEMA =
      """
      {"tables": {"person": {"primaryKey": ["id"], "columns": {"id": "long", "name": "string",
        "price": "decimal(10,2)", "born": "date", "active": "boolean", "zip": "string"}}}}""";

  static Stream<Arguments> forms() throws IOException {
    return Stream.of(
        form("clean", CLEAN),
        form("byte-order mark", "\ufeff" + CLEAN),
        Arguments.of("UTF-16LE", ("\ufeff" + CLEAN).getBytes(UTF_16LE)),
        Arguments.of("UTF-16BE", ("\ufeff" + CLEAN).getBytes(UTF_16BE)),
        Arguments.of("UTF-16 with no mark", CLEAN.getBytes(UTF_16LE)),
        Arguments.of("Windows-1252", CLEAN.getBytes("windows-1252")),
        Arguments.of("gzip", gzip(CLEAN)),
        form("semicolons", SEMICOLONS),
        form("tabs", CLEAN.replace(',', '\t')),
        form("pipes", CLEAN.replace(',', '|')),
        form("Excel's sep= line", "sep=;\n" + SEMICOLONS),
        form("CRLF", CLEAN.replaceAll("(?<!\")\n", "\r\n")),
        form("CR", CLEAN.replaceAll("(?<!\")\n", "\r")),
        form("no last line end", CLEAN.strip()),
        form("blank rows", "\n" + CLEAN.replace("0171\n", "0171\n\n  \n,,,,,\n") + "\n\n"),
        form("trailing delimiters", CLEAN.replaceAll("(?<!\")\n", ",\n")),
        form("title", "People, by id\n\n" + CLEAN),
        form("padded title", "People,,,,,\n,,,,,\n" + CLEAN),
        form("spaces in the header", CLEAN.replace("id,name,", " id,name ,")),
        form("decimal commas", SEMICOLONS.replace("1234.50", "1.234,50").replace("0.99", "0,99")),
        form("thousands", CLEAN.replace("1234.50", "\"1,234.50\"")),
        form("day first", dates("04/03/2021", "25/12/1999")),
        form("month first", dates("3/4/2021", "12/25/1999")),
        form("dotted dates", dates("4.3.2021", "25.12.1999")),
        form("month names", dates("4 Mar 2021", "\"December 25, 1999\"")),
        form("yes and no", CLEAN.replace("true", "Yes").replace("false", "NO")),
        form("JSON Lines", String.join("\n", ROWS)),
        form("JSON Lines below a comment", "// exported today\n" + String.join("\n", ROWS)),
        form("JSON array", "[" + String.join(",\n", ROWS) + "]"),
        Arguments.of("gzipped JSON Lines", gzip(String.join("\r\n", ROWS))));
  }

  private static Arguments form(String name, String text) {
    return Arguments.of(name, text.getBytes(UTF_8));
  }

  private static String dates(String first, String second) {
    return CLEAN.replace("2021-03-04", first).replace("1999-12-25", second);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void givesTheRowsOfTheCleanFile(String form, byte[] bytes) {
    schema(SCHEMA);
    run("import", "--table", "person", file("people", bytes)).ok();
    Run.withInput(bytes, "import", db(), "--table", "inferred", "-").ok();
    assertThat(run("find", "person").lines()).isEqualTo(ROWS);
    assertThat(run("find", "inferred").lines()).isEqualTo(ROWS);
  }

  @Test
  void aSchemaAlsoSettlesHeaderCaseAndShortBooleans() {
    schema(SCHEMA);
    importRows(
            "person",
            CLEAN
                .replace("id,name,price", "ID,Name, PRICE")
                .replace("true", "Y")
                .replace("false", "0"))
        .ok();
    assertThat(run("find", "person").lines()).isEqualTo(ROWS);
  }

  @Test
  void anAmbiguousDateNamesTheFlagEvenWithRejects() {
    schema(SCHEMA);
    String text = "id,born\n1,03/04/2021\n";
    importRows("person", text, "--rejects", dir.resolve("bad"))
        .refused("in.csv, line 2", "'born'", "03/04/2021", "--date-order");
    importRows("person", text, "--date-order", "dmy").ok();
    assertThat(column(run("find", "person"), "born")).containsExactly("2021-04-03");
  }

  @Test
  void anAmbiguousNumberNamesTheFlag() {
    String text = "id;n\n1;1,234\n";
    importRows("t", text).refused("line 2", "'n'", "1,234", "--decimal");
    importRows("t", text, "--decimal", "point").ok();
    importRows("u", text, "--decimal", "comma").ok();
    assertThat(run("find", "t").lines()).containsExactly("{\"id\":1,\"n\":1234}");
    assertThat(run("find", "u").lines()).containsExactly("{\"id\":1,\"n\":1.234}");
  }

  @Test
  void anotherCodePageIsNotMisreadAsWestern() throws IOException {
    Path file = file("ru.csv", "id,name\n1,Москва\n".getBytes("windows-1251"));
    run("import", "--table", "city", file).refused("line 2", "--encoding");
    run("import", "--table", "city", file, "--encoding", "windows-1251").ok();
    assertThat(column(run("find", "city"), "name")).containsExactly("Москва");
  }

  @Test
  void filesThatAreNoTableAreRefusedByName() throws IOException {
    byte[] zipped = gzip(CLEAN);
    run("import", "--table", "t", file("cut.gz", Arrays.copyOf(zipped, zipped.length - 12)))
        .refused("cut.gz", "cut short");
    run("import", "--table", "t", file("book.xlsx", "PK\u0003\u0004")).refused("book.xlsx", "CSV");
    run("import", "--table", "t", file("empty.csv", "")).refused("empty.csv is empty");
    run("import", "--table", "t", dir.resolve("absent.csv")).refused("absent.csv", "no such file");
    importRows("t", "```csv\n" + CLEAN + "```\n").refused("Markdown");
    importRows("t", CLEAN + "Total,,1235.49,,,\n").refused("line 5", "'Total'");
    importRows("t", "1,Ada\n2,Bob\n").refused("line 1", "--columns");
    assertThat(db()).doesNotExist();
  }
}
