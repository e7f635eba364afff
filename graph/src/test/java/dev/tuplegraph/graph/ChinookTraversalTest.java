package dev.tuplegraph.graph;

import static dev.tuplegraph.graph.Step.in;
import static dev.tuplegraph.graph.Step.out;

import dev.tuplegraph.core.testing.CsvFile;
import dev.tuplegraph.core.testing.SharedData;
import dev.tuplegraph.graph.testing.Answers;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ChinookTraversalTest {
  private static final Schema SCHEMA =
      Schema.builder()
          .table(
              "Employee",
              t ->
                  t.column("EmployeeId", Types.LONG)
                      .column("ReportsTo", Types.LONG)
                      .primaryKey("EmployeeId")
                      .foreignKey(
                          key -> key.on("ReportsTo").references("Employee").belongsTo("manager")))
          .build();

  @Test
  void followsAForeignKeyRecursivelyInBothDirections() {
    List<List<String>> lines = CsvFile.read(SharedData.path("data/chinook/Employee.csv"), ',');
    try (TupleGraph db = TupleGraph.inMemory(SCHEMA)) {
      for (List<String> cells : lines.subList(1, lines.size())) {
        Long manager = cells.get(4).isEmpty() ? null : Long.valueOf(cells.get(4));
        db.table("Employee")
            .insert(Row.of("EmployeeId", Long.valueOf(cells.get(0)), "ReportsTo", manager));
      }
      Traversal above =
          db.traverse(NodeRef.of("Employee", 8))
              .repeat(out("Employee.manager"), 1, Integer.MAX_VALUE);
      Traversal below =
          db.traverse(NodeRef.of("Employee", 1))
              .repeat(in("Employee.manager"), 1, Integer.MAX_VALUE);
      List<Row> reports =
          below.orderBy("EmployeeId").paths().stream()
              .sorted(Comparator.comparing(GraphPath::hops))
              .map(
                  path ->
                      Row.of(
                          "EmployeeId",
                          path.nodes().get(path.hops()).ref().key().get(0),
                          "depth",
                          path.hops()))
              .toList();
      new Answers("chinook")
          .check(
              23,
              Map.of(
                  "above8",
                  above.refs().stream().map(ref -> ref.key().get(0)).toList(),
                  "below1",
                  reports));
    }
  }
}
