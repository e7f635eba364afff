package dev.tuplegraph.graph.internal.traversal;

import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.move.Move;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Item;
import dev.tuplegraph.graph.internal.view.NodeColumns;
import dev.tuplegraph.graph.internal.walk.Stages;
import dev.tuplegraph.graph.internal.walk.Walks;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The stages of one run so far, and what is known of the nodes at which its walks end. */
final class Pipeline {
  private final Stages stages;
  private Walks walks;
  private List<TypeDef> types;
  private Map<String, NodeColumns.Derived> degrees = Map.of();
  private boolean distinct;

  Pipeline(Stages stages, Walks walks, List<TypeDef> types) {
    this.stages = stages;
    this.walks = walks;
    this.types = types;
  }

  Stages stages() {
    return stages;
  }

  GraphView view() {
    return stages.view();
  }

  Walks walks() {
    return walks;
  }

  /** Empty only if the traversal starts from no nodes at all, and then no name can be checked. */
  List<TypeDef> types() {
    return types;
  }

  /** Whether no two walks end at one node. */
  boolean isDistinct() {
    return distinct;
  }

  NodeColumns columns() {
    return new NodeColumns(view(), types, degrees);
  }

  /** Goes on with some of the walks, or with the same in another order. */
  void narrow(Walks fewer) {
    walks = fewer;
  }

  void narrowTypes(List<TypeDef> fewer) {
    types = fewer;
  }

  void markDistinct() {
    distinct = true;
  }

  /** Goes on with walks that end at other nodes. */
  void advance(Walks next, List<TypeDef> reached, boolean eachOnce) {
    walks = next;
    types = reached;
    degrees = Map.of();
    distinct = eachOnce;
  }

  /** The current types and some more. */
  List<TypeDef> typesWith(List<TypeDef> more) {
    return Stream.concat(types.stream(), more.stream()).distinct().toList();
  }

  void addDegree(String column, Move move) {
    degrees = new HashMap<>(degrees);
    degrees.put(column, new NodeColumns.Derived(Types.LONG, items -> degrees(items, move)));
  }

  private List<Long> degrees(List<Item> items, Move move) {
    int[] nodes = items.stream().mapToInt(item -> view().number(item.key())).toArray();
    long[] counts = new long[nodes.length];
    Move.Cursor cursor = move.from(nodes, 0, nodes.length);
    for (Neighbours page = cursor.next(); page != null; page = cursor.next()) {
      counts[cursor.source()] += page.size();
    }
    return Arrays.stream(counts).boxed().toList();
  }
}
