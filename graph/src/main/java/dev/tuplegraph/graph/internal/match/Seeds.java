package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.link.NodeType;
import dev.tuplegraph.graph.internal.pattern.Extent;
import dev.tuplegraph.graph.internal.pattern.Stage;
import dev.tuplegraph.graph.internal.pattern.Variable;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Item;
import dev.tuplegraph.graph.internal.view.Items;
import dev.tuplegraph.graph.internal.view.Liveness;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the visible nodes of a variable that no join leads to, in batches that grow. */
final class Seeds {
  private static final int FIRST_BATCH = 16;

  private Seeds() {}

  static Supplier<Iterator<int[]>> given(GraphView view, Stage.Given step) {
    NodeType type = new NodeType(view.rows().types());
    Set<ByteKey> keys = new LinkedHashSet<>();
    step.nodes().forEach(node -> keys.add(new ByteKey(type.key(node))));
    return () ->
        batches(
            view,
            Iterators.map(keys.iterator(), ByteKey::bytes),
            batch -> existing(view, batch, step.variable()));
  }

  private static boolean[] existing(GraphView view, List<byte[]> keys, Variable variable) {
    List<@Nullable Item> items = Items.read(view.rows(), keys);
    boolean[] found = new boolean[keys.size()];
    boolean[] live = null;
    for (int i = 0; i < found.length; i++) {
      Item item = items.get(i);
      for (TypeDef type : variable.types()) {
        found[i] |= item != null && item.type().def().isA(type);
      }
      // Unlike a row, a relation is read as an item whether or not it exists.
      if (item != null && item.type().def() instanceof RelationDef) {
        live = live != null ? live : Liveness.of(view.rows(), keys);
        found[i] &= live[i];
      }
    }
    return found;
  }

  static Supplier<Iterator<int[]>> lookup(GraphView view, Stage.Lookup step) {
    return () -> batches(view, Iterators.map(step.search().rows(), StoredRow::key), batch -> null);
  }

  static Supplier<Iterator<int[]>> every(GraphView view, Stage.Every step) {
    List<TypeDef> types = step.variable().types();
    return () ->
        Iterators.concat(
            types.size(),
            i -> {
              boolean hides = Liveness.canHide(view.catalog(), types.get(i));
              Iterator<byte[]> keys = Extent.stored(view, types.get(i), Selection.UNLIMITED);
              return batches(view, keys, batch -> hides ? Liveness.of(view.rows(), batch) : null);
            });
  }

  /** {@code visible} says which keys of a batch count, or gives null if all do. */
  private static Iterator<int[]> batches(
      GraphView view, Iterator<byte[]> keys, Function<List<byte[]>, boolean @Nullable []> visible) {
    int[] size = {FIRST_BATCH};
    return Iterators.generate(
        () -> {
          List<byte[]> batch = Iterators.take(keys, size[0]);
          size[0] = Math.min(4 * size[0], Edges.BATCH);
          if (batch.isEmpty()) {
            return null;
          }
          boolean[] kept = visible.apply(batch);
          int[] nodes = new int[batch.size()];
          int count = 0;
          for (int i = 0; i < nodes.length; i++) {
            if (kept == null || kept[i]) {
              nodes[count++] = view.number(batch.get(i));
            }
          }
          return Arrays.copyOf(nodes, count);
        });
  }
}
