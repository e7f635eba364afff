package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ImportTableTest extends CommandTestBase {
  private static final String STAFF =
      """
      {"tables": {"staff": {"primaryKey": ["id"], "uniqueKeys": [["email"]],
        "columns": {"id": "long", "email": "string", "boss": "long"},
        "foreignKeys": [{"on": ["boss"], "references": "staff"}]}}}""";

  @Test
  void aRowMayReferToALaterOne() {
    schema(STAFF);
    importRows("staff", "boss,id\n2,1\n3,2\n,3\n").ok();
    assertThat(count("staff")).isEqualTo(3);
    run("check").ok();
    assertThat(run("draw", "staff:2").ok().out())
        .contains("n0 -> n1 [label=\"boss\", style=dashed];", "n2 -> n0", "id: 1", "id: 3");
  }

  @Test
  void aBadRowIsNamedAndNothingIsStored() {
    schema(STAFF);
    importRows("staff", "id,boss\n1,\n\n2,x1\n").refused("in.csv, line 4", "'boss'", "x1");
    importRows("staff", "id,email\n1,a\n2,b\n1,c\n").refused("line 4", "staff", "primary key");
    importRows("staff", "id,email\n1,a\n2,a\n").refused("line 3", "email");
    importRows("staff", "id,boss\n1,\n2,9\n").refused("line 3", "9");
    assertThat(count("staff")).isZero();
  }

  @Test
  void rejectsGetOneLineEachInTheOrderOfTheFile() throws IOException {
    schema(STAFF);
    Path bad = dir.resolve("bad.jsonl");
    Run run =
        importRows(
                "staff",
                "id,email,boss\n1,a,\n1,\"b\nc\",\nx,d,\n4,e\n5,f,9\n6,g,1\n",
                "--rejects",
                bad)
            .ok();
    assertThat(run.err()).contains("Stored 2 rows", "4 rejected");
    List<JsonNode> lines =
        Files.readAllLines(bad).stream().map(JsonMapper.shared()::readTree).toList();
    assertThat(lines).map(line -> line.get("line").asInt()).containsExactly(3, 5, 6, 7);
    assertThat(lines.get(0).get("row").get("email").asString()).isEqualTo("b\nc");
    assertThat(lines.get(1).get("reason").asString()).contains("'id'", "'x'");
    assertThat(column(run("find", "staff"), "id")).containsExactly("1", "6");
  }

  @Test
  void rejectsCannotOverwriteTheInput() {
    importRows("t", "id\n1\n", "--rejects", dir.resolve("in.csv")).misused("overwrite");
    assertThat(dir.resolve("in.csv")).hasContent("id\n1\n");
  }

  @Test
  void columnsNameAFileWithoutAHeaderAndNullFreesTheEmptyString() {
    schema(STAFF);
    importRows("staff", "x,1,\\N,\nx,2,,\\N\n", "--columns", "-,id,email,boss", "--null", "\\N")
        .ok();
    assertThat(run("find", "staff").lines())
        .containsExactly(
            "{\"id\":1,\"email\":null,\"boss\":null}", "{\"id\":2,\"email\":\"\",\"boss\":null}");
  }

  @Test
  void aMistypedColumnGetsASuggestion() {
    schema(STAFF);
    importRows("staff", "id,emial\n1,a\n")
        .refused("emial", "did you mean 'email'", "--ignore-unknown");
    importRows("staff", "email\na\n").refused("'id' is missing");
    importRows("staff", "id,emial\n1,a\n", "--ignore-unknown").ok();
  }

  @Test
  void anEmptyCellLeavesGeneratedAndRequiredColumnsToTheStore() {
    schema(
        """
        {"tables": {"t": {"primaryKey": ["id"], "columns": {"id": {"type": "long", "generated": "autoIncrement"},
          "n": {"type": "int", "notNull": true, "default": 7}, "s": "string"}}}}""");
    importRows("t", "id,n,s\n,,a \n").ok();
    assertThat(run("find", "t").lines()).containsExactly("{\"id\":1,\"n\":7,\"s\":\"a \"}");
  }

  @Test
  void inferenceSaysWhatItChose() {
    String text =
        """
        code,zip,phone,n,lat,price,at,country,mostly,big
        a,01234,+4712345678,1,1.5,1.50,2021-01-01 10:00,NO,1,123456789012345678901
        b,12345,+4712345679,-2,33.6366996765137,20,2021-01-02,NO,2,1
        c,99999,+4712345670,,2,0.99,,NO,n/a,2
        """;
    assertThat(importRows("t", text, "--key", "code").ok().err())
        .contains(
            "the key code",
            "zip: string",
            "phone: string",
            "n: long",
            "lat: double",
            "price: decimal(18,2)",
            "at: datetime",
            "country: string",
            "mostly: string, since line 4 holds 'n/a'",
            "big: string");
    importRows("t", "code\nd\n", "--key", "code").ok();
    importRows("t", "code,n\ne,5\n", "--key", "n").refused("exists", "--key");
    assertThat(count("t")).isEqualTo(4);
  }

  @Test
  void withoutAKeyRowsAreNumbered() {
    importRows("t", "name\nx\nx\n").ok();
    importRows("u", "id,n\n5,1\n5,2\n", "--key", "-", "--type", "n=string").ok();
    assertThat(run("find", "t").lines())
        .containsExactly("{\"id\":1,\"name\":\"x\"}", "{\"id\":2,\"name\":\"x\"}");
    assertThat(run("find", "u").lines()).contains("{\"rowId\":2,\"id\":5,\"n\":\"2\"}");
  }

  @Test
  void jsonKeepsItsTypesAndMayVaryItsKeys() {
    importRows("t", "{\"id\":1,\"s\":\"5\",\"o\":{\"a\":[1]}}\n{\"late\":true,\"id\":2}\n").ok();
    assertThat(run("find", "t").lines())
        .containsExactly(
            "{\"id\":1,\"s\":\"5\",\"o\":{\"a\":[1]},\"late\":null}",
            "{\"id\":2,\"s\":null,\"o\":null,\"late\":true}");
  }

  @Test
  void aRefusedImportLeavesNeitherAStoreNorAnInferredTable() throws IOException {
    Path duplicates = file("dup.csv", "id\n1\n1\n");
    Run.of("import", dir.resolve("new/deep/db"), "--table", "t", duplicates).refused("line 3");
    assertThat(dir.resolve("new")).doesNotExist();
    Files.createDirectory(db());
    run("import", "--table", "t", duplicates).refused("line 3");
    assertThat(db()).isEmptyDirectory();
    schema(STAFF);
    List<String> before = run("schema show").lines();
    run("import", "--table", "t", duplicates).refused("line 3");
    assertThat(run("schema show").lines()).isEqualTo(before);
  }

  @Test
  void aDuplicateNamesTheRowThatCameFirst() throws IOException {
    schema(STAFF);
    String rows = "id\n\n7\n8\n7\n";
    importRows("staff", rows).refused("line 5", "in.csv, line 3)");
    Path bad = dir.resolve("bad.jsonl");
    importRows("staff", rows, "--rejects", bad).ok();
    assertThat(Files.readString(bad)).contains("another row").doesNotContain("position");
  }

  @Test
  void aRowWithUndoubledQuotesIsABadRowButAnOpenQuoteStopsAll() throws IOException {
    schema(STAFF);
    Path bad = dir.resolve("bad.jsonl");
    importRows("staff", "id,email\n1,a\n2,\"b\n3,c\n", "--rejects", bad).refused("line 3");
    String rows = "id,email\n1,a\n2,\"b\"c\n3,c\n";
    importRows("staff", rows).refused("line 3", "--rejects FILE");
    assertThat(count("staff")).isZero();
    importRows("staff", rows, "--rejects", bad).ok();
    assertThat(column(run("find", "staff"), "id")).containsExactly("1", "3");
    assertThat(Files.readAllLines(bad)).singleElement().asString().contains("\"line\":3");
  }

  @Test
  void aMistypedTableIsNotCreated() {
    schema(STAFF);
    importRows("staf", "id,email\n1,a\n").refused("did you mean 'staff'", "--key");
    importRows("Staff", "{\"id\":1}\n").refused("did you mean 'staff'");
    assertThat(run("schema show").json().get(0).get("tables")).hasSize(1);
    importRows("staff2", "id,email\n1,a\n").ok();
    importRows("staf", "id,email\n1,a\n", "--key", "id").ok();
    importRows("stuff", "id,weight\n1,2\n").ok();
  }

  @Test
  void aBrokenFirstRowDoesNotHideTheDelimiterOfAFileWithoutAHeader() {
    schema(STAFF);
    importRows(
            "staff",
            "1;\"a\"b\n2;x\n3;y\n",
            "--columns",
            "id,email",
            "--rejects",
            dir.resolve("bad"))
        .ok();
    assertThat(column(run("find", "staff"), "id")).containsExactly("2", "3");
  }
}
