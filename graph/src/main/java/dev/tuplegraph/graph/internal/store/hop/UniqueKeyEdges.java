package dev.tuplegraph.graph.internal.store.hop;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.adjacency.RewrittenEdges;
import dev.tuplegraph.graph.internal.store.row.ReferenceKeys;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The lists of a foreign key that refers to a unique key. The stored lists hold {@linkplain
 * ReferenceKeys references} where they would hold the rows referred to. These edges translate
 * between the two for each query.
 */
final class UniqueKeyEdges {
  private UniqueKeyEdges() {}

  /** Turns lists of references into lists of the rows that they lead to. */
  static Edges toTargets(GraphView view, Edges references) {
    return RewrittenEdges.of(
        references,
        entries ->
            view.rows().rowKeys(view.keys(entries.nodes())).stream()
                .mapToInt(rowKey -> rowKey == null ? RewrittenEdges.DROPPED : view.number(rowKey))
                .toArray());
  }

  /** Turns the lists of referrers by reference into lists by the row referred to. */
  static Edges fromTargets(GraphView view, ForeignKeyDef key, Edges byReference) {
    return (nodes, from, to) -> {
      List<List<byte[]>> references = references(view, key, Arrays.copyOfRange(nodes, from, to));
      int[] all = references.stream().flatMap(List::stream).mapToInt(view::number).toArray();
      List<Neighbours> found = new ArrayList<>(all.length);
      for (int start = 0; start < all.length; start += Edges.BATCH) {
        Collections.addAll(
            found, byReference.fetch(all, start, Math.min(all.length, start + Edges.BATCH)));
      }
      Neighbours[] lists = new Neighbours[to - from];
      int next = 0;
      for (int i = 0; i < lists.length; i++) {
        int count = references.get(i).size();
        lists[i] = count == 1 ? found.get(next) : joined(found.subList(next, next + count));
        next += count;
      }
      return lists;
    };
  }

  private static List<List<byte[]>> references(GraphView view, ForeignKeyDef key, int[] nodes) {
    RowTypes types = view.rows().types();
    byte[] prefix = types.get(key.target()).keys().prefix();
    List<byte[]> keys = view.keys(nodes);
    Predicate<byte[]> inTarget = node -> Bytes.startsWithParts(node, prefix);
    Iterator<@Nullable StoredRow> rows =
        view.rows().storedMany(keys.stream().filter(inTarget).toList()).iterator();
    List<List<byte[]>> references = new ArrayList<>(nodes.length);
    for (byte[] node : keys) {
      StoredRow row = inTarget.test(node) ? rows.next() : null;
      references.add(
          row != null && row.table().isA(key.target())
              ? types.references().to(key, row)
              : List.of());
    }
    return references;
  }

  private static Neighbours joined(List<Neighbours> lists) {
    ListBuilder all = new ListBuilder(0);
    for (Neighbours list : lists) {
      Neighbours whole = list.whole();
      for (int i = 0; i < whole.size(); i++) {
        all.add(whole.node(i), whole.id(i));
      }
    }
    return all.build();
  }
}
