package dev.tuplegraph.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.schema.NodeRef;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The algorithms as procedures. */
class ProceduresTest extends WithPeople {
  @Test
  void proceduresAgreeWithTheFluentAlgorithms() {
    Traversal people = db.traverse(db.table("person").query());
    Step follows = Step.out("follows");
    assertThat(
            query("CALL algo.pageRank('person', 'follows', 0.5)").stream()
                .collect(
                    Collectors.toMap(row -> ((NodeValue) row.get(0)).ref(), row -> row.get(1))))
        .isEqualTo(people.pageRank(follows, 0.5));
    assertThat(groups("CALL algo.components('person', ['follows'])"))
        .isEqualTo(people.components(follows));
    assertThat(groups("CALL algo.strongComponents('person', 'follows')"))
        .isEqualTo(people.strongComponents(follows));
    assertThat(
            groups("CALL algo.topologicalOrder('person', 'follows')").stream()
                .flatMap(List::stream))
        .isEqualTo(people.topologicalOrder(follows));
    assertThat(
            Stores.ask(
                db,
                "MATCH (p:pilot) CALL algo.levels(p, ['follows', 'author'], 'in') YIELD node, depth RETURN depth, count(node)"))
        .isEqualTo("0, 1; 1, 2; 2, 1");
    assertThat(
            Stores.ask(
                db,
                """
        MATCH (a {age: 36}), (c:pilot) CALL algo.cheapestPath(a, c, 'follows', 'weight') YIELD path, cost
        RETURN [n IN nodes(path) | n.name], [r IN relationships(path) | r.weight], cost"""))
        .isEqualTo("['Ada', 'Bob', 'Cy'], [1, 2], 3.0");
    assertThat(
            Stores.ask(
                db, "OPTIONAL CALL algo.findCycle('person', 'follows') YIELD nodes RETURN nodes"))
        .isEqualTo("null");
    assertThat(
            Stores.ask(
                db,
                """
        MATCH (d {name: 'Di'}) CREATE (d)-[:follows]->(d) WITH d
        CALL algo.findCycle('person', 'follows') YIELD nodes RETURN nodes[0].name"""))
        .isEqualTo("'Di'");
    assertThat(
            groups(
                "CALL algo.components(['person', 'book', 'sale'], ['follows', 'author', 'buyer'])"))
        .hasSize(2);
    assertThat(
            Stores.ask(
                db,
                "OPTIONAL MATCH (n:note) CALL algo.levels(n, 'follows') YIELD node RETURN node"))
        .isEmpty();
    assertThatThrownBy(() -> query("CALL algo.components('persn', 'follows')").toList())
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("'person'");
    assertThatThrownBy(() -> query("CALL algo.components('person', 'folows')").toList())
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("'follows'");
  }

  private List<List<NodeRef>> groups(String call) {
    return List.copyOf(
        query(call).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.getLong(row.columns().get(1)),
                    TreeMap::new,
                    Collectors.mapping(row -> ((NodeValue) row.get(0)).ref(), Collectors.toList())))
            .values());
  }
}
