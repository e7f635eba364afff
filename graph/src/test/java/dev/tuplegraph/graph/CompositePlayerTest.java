package dev.tuplegraph.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.RelationBuilder;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CompositePlayerTest {
  private static final NodeRef FIRST = NodeRef.of("line", "a", "bc");
  private static final NodeRef SECOND = NodeRef.of("line", "ab", "c");
  private static final Schema SCHEMA =
      Schema.builder()
          .table(
              "line",
              t ->
                  t.column("country", Types.STRING)
                      .column("phone", Types.STRING)
                      .primaryKey("country", "phone"))
          .edge("calls", "line", "line", RelationBuilder::uniqueByPlayers)
          .build();

  @Test
  void keysThatConcatenateAlikeAreLoadedLinkedFoundAndDeletedAsTwoPlayers() {
    try (TupleGraph db = TupleGraph.inMemory(SCHEMA)) {
      db.load(
          LoadOptions.defaults(),
          loader -> {
            loader.link(1, "calls", Map.of("from", FIRST, "to", SECOND), Row.of());
            loader.row(2, "line", Row.of("country", "a", "phone", "bc"));
            loader.row(3, "line", Row.of("country", "ab", "phone", "c"));
          });
      Relation calls = db.relation("calls");
      Link own = calls.link(SECOND, SECOND);
      assertThat(db.traverse(FIRST).out("calls").refs().toList()).containsExactly(SECOND);
      assertThat(calls.find(Map.of("to", FIRST)).count()).isZero();
      assertThat(calls.find(Map.of("to", SECOND)).count()).isEqualTo(2);

      db.table("line").delete("a", "bc");
      assertThat(calls.query().toList()).containsExactly(own);
      assertThat(db.check().problems()).isEmpty();
    }
  }
}
