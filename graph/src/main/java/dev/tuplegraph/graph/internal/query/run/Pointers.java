package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.query.plan.Pointer;
import dev.tuplegraph.graph.internal.query.plan.Route;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.RowReader;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads where nodes point. */
final class Pointers {
  private Pointers() {}

  /** For each node, the keys of those that its pointer names. It reads none of them. */
  static List<List<byte[]>> targets(RowReader rows, Pointer pointer, List<StoredNode> holders) {
    if (pointer instanceof Pointer.ByRole role) {
      return holders.stream().map(link -> ((StoredLink) link).players().of(role.role())).toList();
    }
    ForeignKeyDef key = ((Pointer.ByKey) pointer).key();
    List<byte @Nullable []> references = new ArrayList<>(holders.size());
    holders.forEach(row -> references.add(rows.types().referredTo(key, row.values())));
    if (key.targetIndex() != null) {
      Iterator<byte @Nullable []> rowKeys =
          rows.rowKeys(references.stream().filter(Objects::nonNull).toList()).iterator();
      references.replaceAll(reference -> reference == null ? null : rowKeys.next());
    }
    return references.stream()
        .map(target -> target == null ? List.<byte[]>of() : List.of(target))
        .toList();
  }

  /**
   * Where a route of one single pointer leads from each node of a variable; null if the image
   * cannot say.
   */
  static @Nullable NodeColumn fromImage(Batch batch, Variable from, Route route) {
    GraphView view = batch.run.view;
    NodeColumn holders = batch.nodes(from);
    boolean fits = !holders.isRead() && from.types().equals(List.of(route.owner()));
    ImageNodes imaged = fits ? holders.imaged(view, from, from.types().get(0)) : null;
    Pointer pointer = Objects.requireNonNull(route.onward());
    Object declared =
        pointer instanceof Pointer.ByRole role ? role.role() : ((Pointer.ByKey) pointer).key();
    int arrow = imaged == null ? -1 : imaged.cells.type().section().arrow(declared);
    if (imaged == null || arrow < 0) {
      return null;
    }
    int[] targets = imaged.cells.targets(arrow);
    for (int row = 0; row < targets.length; row++) {
      StoredNode other = imaged.has(row) ? null : imaged.other(row);
      if (other != null && other.rowType().def().isA(route.owner())) {
        List<byte[]> keys = targets(view.rows(), pointer, List.of(other)).get(0);
        targets[row] = keys.isEmpty() ? NodeColumn.NONE : view.number(keys.get(0));
      }
    }
    return NodeColumn.of(targets);
  }

  /** Keeps the rows whose foreign key refers to {@code target}. */
  static void keepReferring(
      RowTypes types, ForeignKeyDef key, StoredRow target, List<StoredNode> rows) {
    Set<byte[]> references = new TreeSet<>(Bytes.ORDER);
    references.addAll(types.references().to(key, target));
    rows.removeIf(
        row -> {
          byte[] reference = types.referredTo(key, row.values());
          return reference == null || !references.contains(reference);
        });
  }
}
