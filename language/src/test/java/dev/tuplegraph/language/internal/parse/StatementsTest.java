package dev.tuplegraph.language.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.language.internal.syntax.Command;
import dev.tuplegraph.language.internal.syntax.Command.Mode;
import dev.tuplegraph.language.internal.syntax.PathPattern.Hops;
import dev.tuplegraph.language.internal.syntax.PathPattern.Selector;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.QueryClause.Item;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import dev.tuplegraph.language.tck.Features;
import dev.tuplegraph.language.tck.Scenario;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class StatementsTest {

  @Test
  void prefixesCommentsAndSemicolons() {
    QueryTree plain = Parsed.query("RETURN explain");
    assertThat(Parser.parse("// why\n/* so */ explain RETURN explain; // done"))
        .isEqualTo(new Command.Ask(Mode.EXPLAIN, plain));
    assertThat(Parser.parse("\uFEFFPROFILE\r\nRETURN explain;;"))
        .isEqualTo(new Command.Ask(Mode.PROFILE, plain));
    assertThat(Parser.parse("RETURN explain")).isEqualTo(new Command.Ask(Mode.RUN, plain));
  }

  @Test
  void unions() {
    assertThat(Parsed.query("FINISH UNION FINISH UNION DISTINCT FINISH").distinct()).isTrue();
    assertThat(Parsed.shape(Parsed.query("FINISH UNION ALL FINISH")))
        .isEqualTo("QueryTree([[Finish()] [Finish()]])");
  }

  @Test
  void clauses() {
    String table =
        """
        OPTIONAL MATCH (a), (b) WHERE c ==> Match(optional [PathPattern(EVERY [NodePart(a)]) PathPattern(EVERY [NodePart(b)])] c)
        UNWIND a AS b ==> Unwind(a b)
        RETURN DISTINCT *, a AS b ORDER BY c DESC, d ASC SKIP 1 LIMIT 2 ==> Project(returns distinct star [Item(a b aliased)] [SortItem(c descending) SortItem(d)] 1 2)
        WITH a WHERE b ==> Project([Item(a a)] b)
        SET a.b.c = 1, a[k] = 2 ==> Update([SetProperty(Property(a b) "c" 1) SetProperty(a k 2)])
        SET a = m, a += m, a:A:B, a IS C ==> Update([SetProperties(a m replaces) SetProperties(a m) SetLabels(a [A B] adds) SetLabels(a [C] adds)])
        REMOVE a.b, a[k], a:A ==> Update([SetProperty(a "b" null) SetProperty(a k null) SetLabels(a [A])])
        DETACH DELETE a, b ==> Delete(detach [a b])
        NODETACH DELETE a ==> Delete([a])
        FOREACH (x IN xs | DELETE x DELETE y) ==> Foreach(x xs [Delete([x]) Delete([y])])
        OPTIONAL CALL (a, b) { FINISH } ==> CallQuery(optional [a b] QueryTree([[Finish()]]))
        CALL (*) { FINISH } ==> CallQuery(importsAll QueryTree([[Finish()]]))
        CALL algo.pageRank(1) YIELD a, b AS c WHERE d ==> CallProcedure(algo.pageRank [1] [Item(a a) Item(b c aliased)] d)
        CALL db.labels YIELD * ==> CallProcedure(db.labels)
        """;
    for (String[] pair : Parsed.pairs(table)) {
      assertThat(Parsed.shape(Parsed.clause(pair[0]))).as(pair[0]).isEqualTo(pair[1]);
    }
    assertThat(((QueryClause.CallQuery) Parsed.clause("CALL { FINISH }")).imports()).isNull();
    assertThat(((QueryClause.CallQuery) Parsed.clause("CALL () { FINISH }")).imports()).isEmpty();
    QueryClause.Merge merge =
        (QueryClause.Merge)
            Parsed.clause("MERGE (n) ON MATCH SET a:A ON CREATE SET b:B ON MATCH SET c:C");
    assertThat(merge.onMatch()).extracting(edit -> edit.at().text()).containsExactly("a:A", "c:C");
    assertThat(merge.onCreate()).extracting(edit -> edit.at().text()).containsExactly("b:B");
  }

  @Test
  void patterns() {
    assertThat(
            Parsed.shape(
                Parsed.path("p = (a:A:B {x: 1} WHERE c)<-[r:T*2..3 $m WHERE d]-()-->()<-->()")))
        .isEqualTo(
            "PathPattern(p EVERY [NodePart(a Several(all [A B]) MapOf({x:1}) c) NodePart() NodePart() NodePart()]"
                + " [EdgePart(r T Parameter(m) d LEFT Hops(2 3)) EdgePart(RIGHT) EdgePart(EITHER)])");
    int any = Integer.MAX_VALUE;
    Map.of(
            "*",
            new Hops(1, any),
            "*0",
            new Hops(0, 0),
            "*..4",
            new Hops(1, 4),
            "*2..",
            new Hops(2, any))
        .forEach(
            (length, hops) ->
                assertThat(Parsed.path("()-[" + length + "]-()").edges().get(0).hops())
                    .isEqualTo(hops));
    assertThat(Parsed.path("allShortestPaths(()--())").selector()).isEqualTo(Selector.ALL_SHORTEST);
  }

  @Test
  void otherSpellings() {
    String table =
        """
        MATCH ()-[:T]->{1,3}()--+()--*() ==> MATCH ()-[:T*1..3]->()-[*]-()-[*0..]-()
        MATCH ()--{2}()--{,2}()--{2,}() ==> MATCH ()-[*2]-()-[*0..2]-()-[*2..]-()
        MATCH p = (((a)-->(b))) ==> MATCH p = (a)-->(b)
        MATCH (p = (a)-->(b)) ==> MATCH p = (a)-->(b)
        MATCH p = ANY SHORTEST (a)--+(b) ==> MATCH p = shortestPath((a)-[*]-(b))
        MATCH SHORTEST 1 PATH (a)--+(b) ==> MATCH shortestPath((a)-[*]-(b))
        MATCH ALL SHORTEST (a)--+(b) ==> MATCH allShortestPaths((a)-[*]-(b))
        MATCH ()-[r:A|:B]-() ==> MATCH ()-[r:A|B]-()
        MATCH (n:A) USING INDEX n:A(x) USING SCAN n:A WHERE b ==> MATCH (n:A) WHERE b
        INSERT (a:A&B {x: 1})<-[r:T {y: 2}]-(IS C) ==> CREATE (a:A:B {x: 1})<-[r:T {y: 2}]-(:C)
        MATCH (n) ORDER BY n OFFSET 1 LIMIT 2 ==> MATCH (n) WITH * ORDER BY n SKIP 1 LIMIT 2
        """;
    for (String[] pair : Parsed.pairs(table)) {
      assertThat(Parser.parse(pair[0])).as(pair[0]).isEqualTo(Parser.parse(pair[1]));
    }
  }

  @Test
  void schemaCommands() {
    String table =
        """
        CREATE INDEX FOR (n:L) ON (n.a, n.b) ==> CreateRule(INDEX L [a b])
        CREATE TEXT INDEX `my i` IF NOT EXISTS FOR ()-[r:T]-() ON r.a ==> CreateRule(INDEX my i ifAbsent T onRelationship [a])
        CREATE RANGE INDEX IF NOT EXISTS FOR (n:L) ON (n.a) ==> CreateRule(INDEX ifAbsent L [a])
        CREATE INDEX ON :L(a, b) ==> CreateRule(INDEX L [a b])
        CREATE CONSTRAINT c FOR (n:L) REQUIRE n.a IS UNIQUE ==> CreateRule(UNIQUE c L [a])
        CREATE CONSTRAINT ON (n:L) ASSERT (n.a, n.b) IS NODE KEY ==> CreateRule(KEY L [a b])
        CREATE CONSTRAINT ON (n:L) ASSERT exists(n.a) ==> CreateRule(NOT_NULL L [a])
        CREATE CONSTRAINT FOR ()-[r:T]->() REQUIRE r.a IS NOT NULL ==> CreateRule(NOT_NULL T onRelationship [a])
        DROP INDEX i ==> DropRule(i)
        DROP CONSTRAINT c IF EXISTS ==> DropRule(unique c ifPresent)
        SHOW INDEXES ==> ShowRules()
        SHOW ALL CONSTRAINTS; ==> ShowRules(unique)
        """;
    for (String[] pair : Parsed.pairs(table)) {
      assertThat(Parsed.shape(Parser.parse(pair[0]))).as(pair[0]).isEqualTo(pair[1]);
    }
  }

  @Test
  void readsEveryValidQueryOfTheTckAndNamesItsColumns() {
    for (Scenario scenario : Features.scenarios()) {
      scenario
          .step("having executed")
          .ifPresent(step -> assertThat(Parsed.query(step.block()).branches()).hasSize(1));
      Optional<Scenario.Step> result = scenario.step("the result should be");
      if (result.isPresent()) {
        List<QueryClause> clauses = Parsed.query(scenario.query()).branches().get(0);
        if (clauses.get(clauses.size() - 1) instanceof QueryClause.Project last
            && !last.star()
            && !result.get().table().isEmpty()) {
          assertThat(last.items())
              .as(scenario.id())
              .extracting(Item::name)
              .isEqualTo(result.get().table().get(0));
        }
      }
    }
  }
}
