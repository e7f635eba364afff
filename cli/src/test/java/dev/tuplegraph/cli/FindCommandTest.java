package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class FindCommandTest extends CommandTestBase {
  private static final String SCHEMA =
      """
      {"tables": {"city": {"primaryKey": ["id"], "indexes": [["people"]],
        "columns": {"id": "long", "name": "string", "people": "int", "founded": "date"}}}}""";

  @BeforeEach
  void cities() {
    schema(SCHEMA);
    try (TupleGraph graph = TupleGraph.open(db())) {
      graph
          .table("city")
          .insertMany(
              List.of(
                  Row.of("id", 1, "name", "Oslo", "people", 700, "founded", "1048-01-01"),
                  Row.of("id", 2, "name", "=Bergen()", "people", 290),
                  Row.of(
                      "id", 3, "name", "Bodø\u001b[2J", "people", 290, "founded", "1816-05-20")));
    }
  }

  private List<String> ids(Object... options) {
    return column(
        run("find", Stream.concat(Stream.of("city"), Stream.of(options)).toArray()), "id");
  }

  @Test
  void filtersSortsAndPages() {
    assertThat(ids("--where", "{\"founded\":{\"gte\":\"1800-01-01\"}}")).containsExactly("3");
    assertThat(ids("--where", "{\"$or\":[{\"founded\":null},{\"name\":{\"iLike\":\"os%\"}}]}"))
        .containsExactly("1", "2");
    assertThat(ids("--order", "people,id:desc")).containsExactly("3", "2", "1");
    assertThat(ids("--order", "id:DESC", "--offset", 1, "--limit", 1)).containsExactly("2");
    assertThat(ids("--limit", 0)).isEmpty();
    assertThat(
            run("find", "city", "--select", "name,id", "--order", "people:desc", "--limit", 1)
                .lines())
        .containsExactly("{\"name\":\"Oslo\",\"id\":1}");
    assertThat(run("find", "city", "--where", "{\"people\":290}", "--count").number()).isEqualTo(2);
  }

  @Test
  void explainNamesTheIndex() {
    assertThat(run("find", "city", "--where", "{\"people\":290}", "--explain").ok().out())
        .contains("city_by_people");
  }

  @Test
  void everyFormKeepsDataFromActing() {
    assertThat(run("find", "city", "--csv", "--select", "id,name").lines())
        .containsExactly("id,name", "1,Oslo", "2,'=Bergen()", "3,Bodø\\u001b[2J");
    assertThat(Run.onTerminal("find", db(), "city").ok().out())
        .startsWith("id  name")
        .contains("(3 rows)")
        .doesNotContain("\u001b");
    assertThat(Run.onTerminal("find", db(), "city", "--json").lines())
        .isEqualTo(run("find", "city").lines());
  }

  @Test
  void mistypedNamesGetSuggestions() {
    run("find", "citty").refused("did you mean 'city'");
    run("find", "city", "--select", "nmae").refused("did you mean 'name'");
    run("find", "city", "--order", "peple").refused("did you mean 'people'");
    run("find", "city", "--where", "{\"nme\":1}").refused("did you mean 'name'");
    run("find", "city", "--where", "{name").refused("JSON");
    run("find", "city", "--limit", -1).misused("--limit");
  }

  @Test
  void aShownSchemaAppliesAsANoOpAndALossyOneIsRefused() {
    assertThat(
            run("schema apply", file("shown.json", "\ufeff" + run("schema show").ok().out()))
                .ok()
                .err())
        .contains("Nothing to change");
    run("schema apply", file("lossy.json", SCHEMA.replace("\"int\"", "\"string\"")))
        .refused("people");
    schema(SCHEMA.replace("\"name\":", "\"mayor\": \"string\", \"name\":"));
    assertThat(run("find", "city", "--where", "{\"mayor\":null}", "--count").number()).isEqualTo(3);
    Run.of("schema", "apply", dir.resolve("other"), file("bad.json", SCHEMA.replace("date", "dat")))
        .refused("bad.json", "dat");
    assertThat(dir.resolve("other")).doesNotExist();
  }

  @Test
  void bytesAreFoundAsTheyArePrinted() {
    importRows("raw", "id,b\n1,AP8=\n2,AQ==\n", "--type", "b=bytes").ok();
    String printed = run("find", "raw").json().get(0).get("b").toString();
    for (String operand : List.of("%s", "{\"lte\":%s}", "{\"in\":[%s,null]}")) {
      String where = "{\"b\":" + operand.formatted(printed) + "}";
      assertThat(column(run("find", "raw", "--where", where), "id")).containsExactly("1");
    }
    run("find", "raw", "--where", "{\"b\":{\"bytes\":\"0\"}}").refused("hex digits");
  }

  @Test
  void aTypeNameFromElsewhereGetsOurs() {
    Map.of("TIMESTAMP", "datetime", "varchar(9)", "string(9)", "date[]", "array(date)")
        .forEach(
            (theirs, ours) ->
                run("schema apply", file("s.json", SCHEMA.replace("date", theirs)))
                    .refused("did you mean '" + ours + "'"));
  }

  private void people() {
    schema(
        SCHEMA.replace(
            "{\"tables\": {",
            """
            {"relations": {"knows": {"roles": {"from": ["person"], "to": ["person"]}},
               "owns": {"roles": {"from": ["person"], "to": ["tag"]}}},
             "tables": {
              "tag": {"primaryKey": ["raw", "day"], "columns": {"raw": "bytes", "day": "date", "words": "array(string)"}},
              "person": {"primaryKey": ["id"],
                "columns": {"id": "long", "home": "long", "info": "json", "raw": "bytes", "day": "date"},
                "foreignKeys": [{"on": ["home"], "references": "city"}, {"on": ["raw", "day"], "references": "tag"}]},"""));
    try (TupleGraph graph = TupleGraph.open(db())) {
      byte[] raw = {0, -1};
      graph
          .table("tag")
          .insert(Row.of("raw", raw, "day", "2020-01-02", "words", List.of("a", "b")));
      graph
          .table("person")
          .insertMany(
              List.of(
                  Row.of(
                      "id", 1, "home", 1, "info", Map.of("n", 7), "raw", raw, "day", "2020-01-02"),
                  Row.of("id", 2, "home", 2, "info", Map.of("n", "7", "s", "a,b.c=d")),
                  Row.of("id", 3)));
      graph.relation("knows").link(NodeRef.of("person", 1), NodeRef.of("person", 2));
      graph.relation("knows").link(NodeRef.of("person", 2), NodeRef.of("person", 3));
      graph.relation("owns").link(NodeRef.of("person", 1), NodeRef.of("tag", raw, "2020-01-02"));
    }
  }

  @Test
  void anAssociatedNodeIsPrintedAsAPlayerIs() {
    people();
    String oslo = "{\"~type\":\"city\",\"id\":1}";
    assertThat(run("find", "person", "--select", "city").lines())
        .contains("{\"city\":" + oslo + "}", "{\"city\":null}");
    assertThat(Run.onTerminal("find", db(), "person", "--select", "city").lines())
        .contains("city:id=1");
    assertThat(run("find", "person", "--select", "city", "--csv").lines())
        .contains('"' + oslo.replace("\"", "\"\"") + '"');
  }

  @Test
  void aTableShowsPlayersAsSelectorsTakeThem() {
    people();
    String tag = "tag:raw={\"bytes\":\"00ff\"},day=2020-01-02";
    assertThat(Run.onTerminal("find", db(), "owns").lines()).endsWith("  1  person:id=1  " + tag);
    assertThat(column(run("traverse", tag, "--in", "owns"), "id")).containsExactly("1");
    assertThat(Run.onTerminal("traverse", db(), tag, "--in", "owns", "--select", "~start").lines())
        .endsWith(tag);
    assertThat(Run.onTerminal("find", db(), "owns", "--csv").ok().out()).contains("~type");
  }

  @Test
  void nodesAreFoundAsTheyArePrinted() {
    people();
    for (String place :
        List.of("person city", "person tag", "knows from", "owns to", "knows from.tag")) {
      String type = place.split(" ", -1)[0];
      String name = place.split(" ", -1)[1];
      JsonNode printed =
          run("find", type, "--select", name, "--order", "~id").json().get(0).get(name);
      for (String operand :
          List.of("%s", "{\"eq\":%s}", "{\"in\":[%s]}", "{\"between\":[%1$s,%1$s]}")) {
        String where = "{\"" + name + "\":" + operand.formatted(printed) + "}";
        assertThat(run("find", type, "--where", where, "--select", name).json())
            .as(where)
            .extracting(row -> row.get(name))
            .containsExactly(printed);
      }
    }
    String reordered =
        "{\"tag\":{\"day\":\"2020-01-02\",\"raw\":{\"bytes\":\"00ff\"},\"~type\":\"tag\"}}";
    assertThat(column(run("find", "person", "--where", reordered), "id")).containsExactly("1");
    String start = "{\"~start\":{\"~type\":\"person\",\"id\":2}}";
    assertThat(column(run("traverse", "person", "--out", "knows", "--where", start), "id"))
        .containsExactly("3");
    run("find", "person", "--where", "{\"city\":{\"~type\":\"citty\",\"id\":1}}")
        .refused("did you mean 'city'");
    run("find", "person", "--where", "{\"city\":{\"~type\":\"city\",\"name\":\"Oslo\"}}")
        .refused("primary key", "id");
  }

  @Test
  void aSelectorTakesDottedNames() {
    people();
    Map.of(
            "city.name=Oslo", "[2]",
            "city.people=290", "[3]",
            "city.founded=1048-01-01", "[2]",
            "city.founded=", "[3]",
            "tag.words=b", "[2]",
            "info.n=7", "[2, 3]",
            "info.n=7,city.name=Oslo,id=1", "[2]",
            "id=2,city.name=Oslo", "[]",
            "info.s=a,b.c=d", "[3]")
        .forEach(
            (selector, ids) ->
                assertThat(
                        column(
                            run(
                                "traverse",
                                "person:" + selector,
                                "--out",
                                "knows",
                                "--order",
                                "id"),
                            "id"))
                    .as(selector)
                    .hasToString(ids));
    assertThat(run("path", "person:city.name=Oslo", "person:3", "--out", "knows").ok().out())
        .startsWith("{\"hops\":2");
    run("traverse", "person:city.nmae=Oslo", "--out", "knows").refused("did you mean 'name'");
    run("traverse", "person:city.people=many", "--out", "knows").refused("city.people", "many");
  }

  @Test
  void aRunIsProfiledOrLimitedInTime() {
    people();
    for (String type : List.of("person", "knows")) {
      assertThat(run("find", type, "--profile").ok().out())
          .contains(type, "rows")
          .doesNotContain("{");
      run("find", type, "--timeout", 0).refused("time");
      assertThat(run("find", type, "--timeout", "9".repeat(18)).lines())
          .isEqualTo(run("find", type).lines());
    }
    run("find", "city", "--explain", "--profile").misused("--profile");
    assertThat(Run.of("find", "--help").ok().out()).contains("contains", "$has");
  }
}
