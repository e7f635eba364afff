package dev.tuplegraph.graph.internal.store.image.read;

import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.page.Longs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How commits have changed the list of one target: at which entries holders leave it or join it.
 */
final class ListEdits {
  static final int NO_HOLDER = -1;

  /** Ascending. A holder that joins stands before that entry. */
  final int[] entries;

  /** Whether the holder that the image has at the entry leaves. */
  final boolean[] leaves;

  /** The number of the holder that joins, or {@link #NO_HOLDER}. */
  final int[] joins;

  int size;

  private ListEdits(int most) {
    entries = new int[most];
    leaves = new boolean[most];
    joins = new int[most];
  }

  /**
   * The edits of the list in the entries from {@code start} up to {@code end}; null if there are
   * none.
   */
  static @Nullable ListEdits of(TypeView type, int arrow, int target, int start, int end) {
    Delta.Holders latest = type.delta == null ? null : type.delta.holders(arrow, target);
    if (latest == null) {
      return null;
    }
    Delta.Node[] nodes = new Delta.Node[latest.count()];
    for (Delta.Holders each = latest; each != null; each = each.earlier()) {
      nodes[each.count() - 1] = each.node();
    }
    Arrays.sort(nodes, Delta.ORDER);
    type.view.detours.taken(type.section, nodes.length);
    Longs holders = type.section.data().lists().get(arrow).holders();
    ListEdits edits = new ListEdits(nodes.length);
    for (int i = 0; i < nodes.length; i++) {
      Delta.Node node = nodes[i];
      Delta.State state = i > 0 && node.equals(nodes[i - 1]) ? null : node.at(type.view.version);
      if (state != null) {
        int found =
            node.before == type.section.size() ? ~end : holders.search(node.before, start, end);
        edits.entries[edits.size] = found < 0 ? ~found : found;
        edits.leaves[edits.size] = found >= 0 && node.inImage;
        edits.joins[edits.size++] = state.leadsTo(arrow, target) ? node.number : NO_HOLDER;
      }
    }
    return edits.size == 0 ? null : edits;
  }
}
