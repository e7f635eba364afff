package dev.tuplegraph.language.tck;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.RelationshipValue;
import dev.tuplegraph.language.TextQuery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What later queries can see of a graph. The TCK defines side effects as differences of these. */
record GraphState(
    List<Object> nodes, List<Object> relationships, List<Object> properties, List<Object> labels) {

  static GraphState of(Graph graph) {
    return of(
        all(graph, "MATCH (n) RETURN n", NodeValue.class),
        all(graph, "MATCH ()-[r]->() RETURN r", RelationshipValue.class));
  }

  private static <T> List<T> all(Graph graph, String query, Class<T> type) {
    return TextQuery.of(graph, query).toList().stream().map(row -> type.cast(row.get(0))).toList();
  }

  static GraphState of(List<NodeValue> nodes, List<RelationshipValue> relationships) {
    List<Object> nodeIds = new ArrayList<>();
    List<Object> relationshipIds = new ArrayList<>();
    List<Object> properties = new ArrayList<>();
    Set<Object> labels = new HashSet<>();
    for (NodeValue node : nodes) {
      nodeIds.add(node.ref());
      labels.addAll(node.labels());
      addProperties(node.ref(), node.properties(), properties);
    }
    for (RelationshipValue edge : relationships) {
      // A foreign key has no reference of its own.
      Object id = List.of(edge.ref(), edge.type(), edge.start(), edge.end());
      relationshipIds.add(id);
      addProperties(id, edge.properties(), properties);
    }
    return new GraphState(nodeIds, relationshipIds, properties, List.copyOf(labels));
  }

  private static void addProperties(
      Object owner, Map<String, Object> values, List<Object> properties) {
    values.forEach((key, value) -> properties.add(List.of(owner, key, Notation.EXACT.of(value))));
  }

  /** The counts that are not zero, by the TCK's names such as {@code +nodes}. */
  Map<String, Integer> changesTo(GraphState after) {
    Map<String, Integer> changes = new TreeMap<>();
    count("nodes", nodes, after.nodes, changes);
    count("relationships", relationships, after.relationships, changes);
    count("properties", properties, after.properties, changes);
    count("labels", labels, after.labels, changes);
    return changes;
  }

  private static void count(
      String what, List<Object> before, List<Object> after, Map<String, Integer> changes) {
    Map<Object, Integer> gains = new HashMap<>();
    before.forEach(item -> gains.merge(item, -1, Integer::sum));
    after.forEach(item -> gains.merge(item, 1, Integer::sum));
    for (int gain : gains.values()) {
      if (gain != 0) {
        changes.merge((gain > 0 ? "+" : "-") + what, Math.abs(gain), Integer::sum);
      }
    }
  }
}
