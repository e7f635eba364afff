package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.graph.internal.link.LinkReader;
import dev.tuplegraph.graph.internal.link.PartialLink;
import dev.tuplegraph.schema.internal.select.Iterators;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Reads several routes in step and takes the first that ends, so that a query between a hub and a
 * leaf costs what the leaf does. If all are long it goes on with the first.
 */
record SmallestRoute(List<Route> routes) implements Route {
  private static final int MAX_HELD = 8192;

  @Override
  public Iterator<PartialLink> open(LinkReader reader, int expected) {
    List<Iterator<PartialLink>> sources = new ArrayList<>();
    List<List<PartialLink>> held = new ArrayList<>();
    for (Route route : routes) {
      sources.add(route.open(reader, 32));
      held.add(new ArrayList<>());
    }
    for (int step = 31; held.get(0).size() < MAX_HELD; step *= 4) {
      for (int i = 0; i < sources.size(); i++) {
        held.get(i).addAll(Iterators.take(sources.get(i), step));
        if (!sources.get(i).hasNext()) {
          return held.get(i).iterator();
        }
      }
    }
    return Iterators.concat(2, i -> i == 0 ? held.get(0).iterator() : sources.get(0));
  }

  @Override
  public String describe() {
    return "the smallest of: "
        + routes.stream().map(Route::describe).collect(Collectors.joining("; "));
  }
}
