package dev.tuplegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ImportGremlinTest extends CommandTestBase {
  private static final String NODES = "~id,~label,name\n1,person,Ada\n2,person,Bob\n3,city,Oslo\n";

  private Run load(String nodes, String edges) {
    return run("import", "--nodes", file("nodes.csv", nodes), "--edges", file("edges.csv", edges));
  }

  @Test
  void headersGiveTypesInAnyOrder() {
    load(
            """
        name:String,ok:Bool,~label,n:Short,big:Long,f:Float,born:Date,seen:Date,tags:String[],ns:Int(set)[],a\\:b,~id
        Ada,true,my label,1,9007199254740993,1.1,1815-12-10,2020-01-02T03:04:05Z,[x];y\\;z;[w],1;2,c,v1
        "",,my label,,,,,,,,,v2
        """,
            "w:Double,~to,~label,~from,~id,from\n0.5,v2,is-near,v1,e1,x\n")
        .ok();
    assertThat(run("find", "my label").lines().get(0))
        .isEqualTo(
            "{\"id\":\"v1\",\"name\":\"Ada\",\"ok\":true,\"n\":1,\"big\":9007199254740993,\"f\":1.1,\"born\":\"1815-12-10\","
                + "\"seen\":\"2020-01-02T03:04:05Z\",\"tags\":[\"[x]\",\"y;z\",\"[w]\"],\"ns\":[1,2],\"a:b\":\"c\"}");
    assertThat(
            run("traverse", "my label:ns=2", "--out", "is-near").json().get(0).get("name").isNull())
        .isTrue();
    assertThat(run("find", "is-near").json().get(0).toString())
        .contains("\"~id\":\"e1\"", "\"from_\":\"x\"", "\"w\":0.5");
    run("check").ok();
  }

  @Test
  void aPropertyNamedIdAndSeveralLabelsAreKept() {
    load("~id,~label,id:int\n007,person;admin,5\n7,person,6\n", "~from,~to\n007,7\n").ok();
    assertThat(run("traverse", "person:~id=7", "--in", "edge").lines())
        .containsExactly("{\"~id\":\"007\",\"id\":5,\"~labels\":[\"admin\"]}");
  }

  @Test
  void aLaterImportAddsLabelsPropertiesAndEdgesToStoredNodes() {
    load(NODES, "~id,~from,~to,~label\n10,1,2,likes\n").ok();
    load(
            "~id,~label,age:int\n4,person,30\n5,pet,2\n",
            "~id,~from,~to,~label\n11,1,5,likes\n12,4,3,likes\n")
        .ok();
    run("import", "--edges", file("more.csv", "~id,~from,~to,~label\n13,1,3,likes\n")).ok();
    assertThat(column(run("traverse", "person:name=Ada", "--out", "likes"), "id"))
        .containsExactlyInAnyOrder("2", "3", "5");
    run("check").ok();
  }

  @Test
  void labelsThatLookAlikeGetAWarning() {
    assertThat(load(NODES + "4,Person.,Eve\n", "~from,~to\n1,4\n").ok().err())
        .contains("'person' and 'Person.' look alike");
  }

  @Test
  void eachFaultIsNamedAndLeavesNoStore() {
    String edges = "~id,~from,~to,~label\n10,1,2,knows\n";
    load(NODES + "1,person,Eve\n", edges).refused("nodes.csv, line 5", "primary key");
    load(NODES + "1,city,Rome\n", edges).refused("nodes.csv, line 5", "duplicate", "'1'");
    load(NODES, edges + "11,1,99,knows\n").refused("edges.csv, line 3", "~to", "99");
    load("~id\n1\n2\n", edges + "11,1,99,knows\n").refused("edges.csv, line 3", "99");
    load("~id\n1\n2\n", edges + "11,1,02,knows\n").refused("edges.csv, line 3", "02");
    load(NODES, edges + "10,2,1,knows\n").refused("edges.csv, line 3", "10");
    load("~id,n:int\n1,x\n", edges).refused("nodes.csv, line 2", "n:int", "'x'");
    load("~id,n:itn\n1,1\n", edges).refused("itn", "did you mean 'int'");
    load(edges, NODES).refused("--edges");
    load("id,name\n1,Ada\n", edges).refused("~id", "--table");
    assertThat(db()).doesNotExist();
  }

  @Test
  void anEdgeToARejectedNodeIsRejectedToo() throws IOException {
    Path bad = dir.resolve("bad");
    run(
            "import",
            "--nodes",
            file("n", "~id,n:int\n1,1\n2,x\n3,3\n"),
            "--edges",
            file("e", "~from,~to\n1,2\n1,3\n"),
            "--rejects",
            bad)
        .ok();
    assertThat(Files.readAllLines(bad)).hasSize(2);
    assertThat(column(run("traverse", "vertex:1", "--out", "edge"), "id")).containsExactly("3");
  }

  @Test
  void aLabelOfBothNodesAndEdgesIsRefusedAsSuch() {
    load("~id,~label\n1,like\n", "~from,~to,~label\n1,1,like\n")
        .refused("'like'", "both nodes and edges");
    assertThat(db()).doesNotExist();
  }
}
