package dev.tuplegraph.bench;

import static java.util.Objects.requireNonNull;

import dev.tuplegraph.schema.IndexDefinition;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.TableDefinition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * Embedded Neo4j, asked the questions' own text. An index there serves one label, so each key and
 * index of a table is made for its subtypes too.
 */
final class SnbNeo4j implements SnbSystem {
  private @Nullable GraphDatabaseService db;

  @Override
  public void load(SnbData data, Path folder) {
    db =
        Neo4jSubject.start(folder, MEMORY_BYTES)
            .database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    try (Transaction tx = db.beginTx()) {
      create(data, tx);
      tx.commit();
    }
    try (Transaction tx = db.beginTx()) {
      data.schema.tables().forEach(table -> index(table, tx));
      tx.commit();
    }
    db.executeTransactionally("CALL db.awaitIndexes()");
    db.executeTransactionally("CALL db.prepareForReplanning()");
  }

  private static void create(SnbData data, Transaction tx) {
    Map<NodeRef, Node> nodes = new HashMap<>();
    for (SnbData.Node row : data.nodes) {
      Node node =
          tx.createNode(
              data.labels(row.ref().type()).stream().map(Label::label).toArray(Label[]::new));
      row.properties().forEach((name, value) -> node.setProperty(name, storable(value)));
      nodes.put(row.ref(), node);
    }
    for (SnbData.Edge edge : data.edges) {
      Relationship relationship =
          requireNonNull(nodes.get(edge.from()))
              .createRelationshipTo(nodes.get(edge.to()), RelationshipType.withName(edge.type()));
      edge.properties().forEach(relationship::setProperty);
    }
  }

  private static Object storable(Object value) {
    return value instanceof List<?> list
        ? list.stream().map(String::valueOf).toArray(String[]::new)
        : value;
  }

  private static void index(TableDefinition table, Transaction tx) {
    Label label = Label.label(table.name());
    tx.schema().constraintFor(label).assertPropertyIsUnique("id").create();
    for (IndexDefinition index : table.indexes()) {
      var creator = tx.schema().indexFor(label);
      for (String column : index.on()) {
        creator = creator.on(column);
      }
      creator.create();
    }
  }

  @Override
  public List<? extends List<?>> rows(String text, Map<String, Object> parameters) {
    return requireNonNull(db).executeTransactionally(text, parameters, SnbNeo4j::read);
  }

  private static List<List<Object>> read(Result result) {
    List<String> columns = result.columns();
    List<List<Object>> rows = new ArrayList<>();
    result.accept(
        row -> {
          List<Object> values = new ArrayList<>(columns.size());
          columns.forEach(column -> values.add(row.get(column)));
          rows.add(values);
          return true;
        });
    return rows;
  }
}
