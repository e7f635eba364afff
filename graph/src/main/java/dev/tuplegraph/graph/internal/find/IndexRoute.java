package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.engine.Page;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.link.IndexedPlayers;
import dev.tuplegraph.graph.internal.link.LinkReader;
import dev.tuplegraph.graph.internal.link.LinkType;
import dev.tuplegraph.graph.internal.link.PartialLink;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.IndexPart;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.draft.TypeFacts;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.plan.Narrowing;
import dev.tuplegraph.schema.internal.plan.Part;
import dev.tuplegraph.schema.internal.plan.Span;
import dev.tuplegraph.schema.internal.row.IndexKeys;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.Selection;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ranges of one index that bound players and conditions leave. */
final class IndexRoute implements Route {
  /** Bounds the product of several in-lists; parts beyond it are left to the filter. */
  private static final int MAX_RANGES = 10_000;

  private final LinkType type;
  private final IndexKeys index;
  private List<KeyRange> ranges;

  /** How many leading parts are narrowed, and how many of those to a single value. */
  private int narrowed;

  private int constant;
  private int roles;
  private boolean ordered;
  private boolean reverse;

  private IndexRoute(LinkType type, IndexKeys index) {
    this.type = type;
    this.index = index;
    this.ranges = List.of(KeyRange.subtree(index.prefix()));
  }

  /** Returns null if the index does not help, or could miss or repeat a relation. */
  static @Nullable IndexRoute of(Binding binding, IndexKeys index, LinkSpec spec, Instant now) {
    IndexRoute route = new IndexRoute(binding.type(), index);
    for (IndexPart part : index.def().parts()) {
      List<Span> spans =
          part instanceof RoleDef role
              ? spans(binding.indexForm(role))
              : spans(route.part(route.narrowed), spec.where(), now);
      if (spans == null
          || (route.narrowed > 0 && (long) route.ranges.size() * spans.size() > MAX_RANGES)) {
        break;
      }
      route.roles += part instanceof RoleDef ? 1 : 0;
      if (!route.narrow(spans)) {
        break;
      }
    }
    route.matchOrder(spec.selection());
    return (route.narrowed > 0 || route.ordered) && index.def().arrayPart() < route.narrowed
        ? route
        : null;
  }

  private static @Nullable List<Span> spans(byte @Nullable [] player) {
    return player == null ? null : List.of(Span.of(player));
  }

  private static @Nullable List<Span> spans(@Nullable Part part, Clause where, Instant now) {
    List<Span> spans = null;
    for (Clause clause : where.conjuncts()) {
      // Two elements of one array are in different entries, so only one can narrow.
      Narrowing one =
          part == null || (part.element() && spans != null)
              ? null
              : Narrowing.of(clause, part, now);
      if (one != null) {
        spans = spans == null ? one.spans() : Span.intersection(spans, one.spans());
      }
    }
    return spans;
  }

  /** Returns whether the next part can narrow further. */
  private boolean narrow(List<Span> spans) {
    List<KeyRange> longer = new ArrayList<>();
    boolean points = true;
    for (Span span : spans) {
      points &= span.point();
    }
    for (KeyRange range : ranges) {
      for (Span span : spans) {
        longer.add(
            new KeyRange(
                Bytes.concat(range.start(), span.start()),
                Bytes.concat(range.start(), span.end())));
      }
    }
    ranges = longer;
    constant += constant == narrowed && points && spans.size() == 1 ? 1 : 0;
    narrowed++;
    return points;
  }

  private void matchOrder(Selection selection) {
    List<SortKey> order = selection.order();
    ordered = !order.isEmpty() && !selection.isGrouped() && !selection.distinct();
    for (int i = 0; ordered && i < order.size(); i++) {
      SortKey key = order.get(i);
      Part part = part(constant + i);
      ordered =
          part != null
              && part.isPlain()
              && part.is(key.term())
              && selection.aliased(part.column().name()) == null
              && (key.nullIsLeast() || part.column().notNull())
              && key.descending() == order.get(0).descending();
    }
    reverse = ordered && order.get(0).descending();
  }

  /** The column at a place in the keys; null for a role or beyond the last part. */
  private @Nullable Part part(int at) {
    IndexDef def = index.def();
    return at < def.parts().size() && def.parts().get(at) instanceof ColumnDef column
        ? new Part(
            column, at == def.arrayPart(), def.caseInsensitive() && TypeFacts.isText(column.type()))
        : null;
  }

  /** How many of the bound players it narrows by. */
  int roles() {
    return roles;
  }

  int narrowed() {
    return narrowed;
  }

  /** Whether it reads at most one key. */
  boolean isLookup() {
    IndexDef def = index.def();
    return def.unique()
        && constant == def.parts().size()
        && (def.nullsEqual() || roles == constant);
  }

  @Override
  public boolean isOrdered() {
    return ordered;
  }

  @Override
  public Iterator<PartialLink> open(LinkReader reader, int expected) {
    Catalog catalog = reader.rows().catalog();
    return Iterators.map(
        entries(reader.txn(), expected),
        entry ->
            new PartialLink(
                type.id(index.nodeKey(entry.key(), entry.value())),
                IndexedPlayers.read(catalog, index, entry.key())));
  }

  private Iterator<KeyValue> entries(Txn txn, int expected) {
    if (isLookup()) {
      byte[] key = ranges.get(0).start();
      byte[] value = txn.data().get(key);
      return value == null
          ? Collections.emptyIterator()
          : List.of(new KeyValue(key, value)).iterator();
    } else if (roles > 0 && constant == narrowed && !reverse) {
      return throughCache(txn, ranges.get(0), expected);
    } else if (ranges.size() == 1) {
      return txn.iterate(ranges.get(0), reverse, expected);
    }
    Deque<Iterator<KeyValue>> unread = new ArrayDeque<>();
    for (int i = 0; i < ranges.size(); i++) {
      unread.add(txn.iterate(ranges.get(reverse ? ranges.size() - 1 - i : i), reverse, expected));
    }
    return Iterators.generate(
        () -> {
          while (!unread.isEmpty() && !unread.element().hasNext()) {
            unread.remove();
          }
          return unread.isEmpty() ? null : unread.element().next();
        });
  }

  /**
   * The relations between given players are usually few, so finding them costs more than reading
   * them.
   */
  private static Iterator<KeyValue> throughCache(Txn txn, KeyRange subtree, int expected) {
    Page first = txn.store().cache().scan(txn, subtree.start(), expected);
    Iterator<KeyValue> head = first.entries().iterator();
    return first.more()
        ? Iterators.concat(
            2,
            i ->
                i == 0
                    ? head
                    : txn.iterate(subtree.beyond(first.lastKey(), false), false, 4 * expected))
        : head;
  }

  @Override
  public String describe() {
    return (isLookup() ? "lookup in " : "range of ")
        + index.def()
        + (narrowed > 0 ? " by " + String.join(", ", index.def().on().subList(0, narrowed)) : "")
        + (ordered ? ", in order" : "");
  }
}
