package dev.tuplegraph.graph.internal.traversal;

import dev.tuplegraph.graph.GraphPath;
import dev.tuplegraph.graph.Node;
import dev.tuplegraph.graph.internal.move.Trail;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Item;
import dev.tuplegraph.graph.internal.view.Items;
import dev.tuplegraph.graph.internal.view.NodeColumns;
import dev.tuplegraph.graph.internal.walk.Batch;
import dev.tuplegraph.graph.internal.walk.BreadthFirst;
import dev.tuplegraph.graph.internal.walk.Pace;
import dev.tuplegraph.graph.internal.walk.Visits;
import dev.tuplegraph.graph.internal.walk.Walks;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.select.CompiledSelection;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The forms in which walks are given to the caller. All read lazily, a batch at a time. */
final class Outputs {
  private Outputs() {}

  static Iterator<NodeRef> refs(GraphView view, Walks walks) {
    return batches(view, walks, batch -> refs(view, batch));
  }

  private static List<NodeRef> refs(GraphView view, Batch batch) {
    return Arrays.stream(batch.nodes()).mapToObj(view::ref).toList();
  }

  static <T> Iterator<T> items(Pipeline run, Function<Item, T> form) {
    GraphView view = run.view();
    return Iterators.map(
        new Visits(run.walks(), keys -> Items.read(view.rows(), keys), view, 1), form);
  }

  static Iterator<Row> selected(Pipeline run, Selection selection) {
    if (run.types().isEmpty()) {
      return Collections.emptyIterator();
    }
    NodeColumns columns = run.columns();
    CompiledSelection<Item> selector = new CompiledSelection<>(selection, columns.compiler());
    return selector.run(
        new Visits(run.walks(), columns::read, run.view(), selection.isGrouped() ? Walks.ALL : 1));
  }

  static Iterator<List<NodeRef>> levels(GraphView view, BreadthFirst search) {
    AtomicReference<@Nullable Batch> ahead = new AtomicReference<>(search.next(Walks.ALL));
    return Iterators.generate(
        () -> {
          List<NodeRef> level = new ArrayList<>();
          int depth = search.depth();
          Batch batch = ahead.get();
          for (; batch != null && search.depth() == depth; batch = search.next(Walks.ALL)) {
            level.addAll(refs(view, batch));
          }
          ahead.set(batch);
          return level.isEmpty() ? null : Collections.unmodifiableList(level);
        });
  }

  static Iterator<GraphPath> paths(GraphView view, Walks walks) {
    return batches(
        view, walks, batch -> paths(view, List.of(Objects.requireNonNull(batch.trails()))));
  }

  /** Leaves out a path of which the transaction has deleted a node since it was found. */
  static List<GraphPath> paths(GraphView view, List<Trail> trails) {
    Map<Trail, Integer> places = new HashMap<>();
    List<byte[]> keys = new ArrayList<>();
    for (Trail trail : trails) {
      for (Trail stage : trail.stages()) {
        if (places.putIfAbsent(stage, keys.size()) == null) {
          keys.add(view.key(stage.node()));
          if (stage.crosses()) {
            keys.add(stage.crossedKey(view));
          }
        }
      }
    }
    List<@Nullable Node> read = new ArrayList<>(keys.size());
    Items.read(view.rows(), keys).forEach(item -> read.add(item == null ? null : item.toNode()));
    List<GraphPath> paths = new ArrayList<>(trails.size());
    for (Trail trail : trails) {
      List<Node> nodes = new ArrayList<>();
      List<Node> links = new ArrayList<>();
      boolean whole = true;
      for (Trail stage : trail.stages()) {
        int place = Objects.requireNonNull(places.get(stage));
        whole &=
            add(nodes, read.get(place)) && (!stage.crosses() || add(links, read.get(place + 1)));
      }
      if (whole) {
        paths.add(new GraphPath(nodes, links, nodes.size() - 1));
      }
    }
    return paths;
  }

  private static boolean add(List<Node> nodes, @Nullable Node node) {
    return node != null && nodes.add(node);
  }

  private static <T> Iterator<T> batches(
      GraphView view, Walks walks, Function<Batch, List<T>> form) {
    Pace pace = new Pace();
    return Iterators.flatten(
        () -> {
          view.check();
          Batch batch = walks.next(pace.next(1));
          return batch == null ? null : form.apply(batch);
        });
  }
}
