package dev.tuplegraph.graph;

import java.util.List;

/**
 * A walk through the graph. Immutable.
 *
 * @param nodes from its start to its end
 * @param links the relations and junction rows that it passed through between nodes, in order. A
 *     foreign key adds none, and a relation that was stepped onto is among the nodes.
 * @param cost the sum of its weights if it came from {@link PathSearch#cheapest}, else its hops
 */
public record GraphPath(List<Node> nodes, List<Node> links, double cost) {
  public GraphPath {
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
  }

  public int hops() {
    return nodes.size() - 1;
  }
}
