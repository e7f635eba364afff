package dev.tuplegraph.graph.internal.store.image.read;

import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.adjacency.ListLayout;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.adjacency.Numbering;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The lists of a hop from the image, except those that the transaction has written to. */
public final class ImageEdges implements Edges {
  private static final int NO_ARROW = -1;
  private static final int HEAD = 256;

  private final TypeView type;
  private final ListLayout layout;
  private final Numbering numbers;
  private final Supplier<Edges> stored;
  private final IntConsumer watcher;
  private final Stretch[] stretches;

  /** Not null if these lists are the whole answer, as they stand and with nothing to record. */
  private final @Nullable HolderLists plain;

  /** {@code lists} is null where the node is itself the holder. */
  private record Stretch(@Nullable HolderLists lists, int far, int unless) {}

  /**
   * Makes the lists of a layout that has stretches.
   *
   * @param stored gives the same lists from their keys
   * @param watcher hears how many lists are about to be read from the image, and throws to stop
   *     that
   */
  public ImageEdges(
      TypeView type,
      ListLayout layout,
      Numbering numbers,
      Supplier<Edges> stored,
      IntConsumer watcher) {
    this.type = type;
    this.layout = layout;
    this.numbers = numbers;
    this.stored = stored;
    this.watcher = watcher;
    List<ListLayout.Stretch> named = layout.stretches();
    this.stretches = new Stretch[named.size()];
    for (int i = 0; i < stretches.length; i++) {
      int own = arrow(named.get(i).own());
      int far = arrow(named.get(i).far());
      stretches[i] =
          new Stretch(
              own == NO_ARROW ? null : new HolderLists(type, own, far),
              far,
              arrow(named.get(i).unless()));
    }
    boolean simple =
        stretches.length == 1 && stretches[0].unless == NO_ARROW && layout.order().isEmpty();
    this.plain = simple && type.delta == null && !type.view.records ? stretches[0].lists : null;
  }

  private int arrow(@Nullable Object declared) {
    return declared == null ? NO_ARROW : type.section.arrow(declared);
  }

  @Override
  public Neighbours[] fetch(int[] nodes, int from, int to) {
    watcher.accept(to - from);
    boolean written = type.isWritten();
    Neighbours[] lists = new Neighbours[to - from];
    if (plain != null && !written) {
      for (int i = 0; i < lists.length; i++) {
        lists[i] = plain.of(nodes[from + i]);
      }
      plain.prefetch(lists);
      return lists;
    }
    int[] read = type.view.records ? new int[lists.length] : null;
    int count = 0;
    for (int i = 0; i < lists.length; i++) {
      int node = nodes[from + i];
      KeyRange keys = written ? keysOf(node) : null;
      boolean own = keys != null && type.view.data.wrote(keys);
      Neighbours list = own || isCrowded(node) ? null : list(node);
      Neighbours head = list != null && read != null ? head(node, list) : null;
      if (list == null) {
        lists[i] = own ? fromKeys(node) : startingFromKeys(node);
      } else {
        lists[i] = head != null ? head : list;
      }
      if (read != null && list != null && head == null) {
        read[count++] = node;
      }
    }
    if (read != null) {
      defer(Arrays.copyOf(read, count));
    }
    return lists;
  }

  @Override
  public int countBetween(int node, int other) {
    int far = stretches[0].far;
    if (plain == null
        || far == NO_ARROW
        || type.isWritten()
        || !type.section.arrows().get(far).single()) {
      return -1;
    }
    watcher.accept(1);
    return plain.between(node, far, other).whole().size();
  }

  private Neighbours fromKeys(int node) {
    return stored.get().fetch(new int[] {node}, 0, 1)[0];
  }

  private boolean isCrowded(int node) {
    boolean crowded = false;
    for (int i = 0; type.delta != null && i < stretches.length; i++) {
      HolderLists lists = stretches[i].lists;
      crowded |= lists != null && lists.isCrowded(node);
    }
    return crowded;
  }

  /** Only a reader who goes on past the first page pays for all the changes to the list. */
  private Neighbours startingFromKeys(int node) {
    long writes = type.view.data.writeCount();
    Neighbours first = fromKeys(node);
    if (!first.hasRest()) {
      return first;
    }
    return first.followedBy(
        () -> {
          Neighbours whole = type.view.data.writeCount() == writes ? list(node) : null;
          if (whole == null) {
            return Objects.requireNonNull(first.rest());
          }
          defer(new int[] {node});
          return whole.after(first.size());
        });
  }

  /**
   * A long list with a short first page, of which alone it records the read, as reading the keys
   * would. Null if the whole list has to go on record.
   */
  private @Nullable Neighbours head(int node, Neighbours list) {
    KeyRange keys = list.size() > HEAD && list.origin() != null ? keysOf(node) : null;
    byte[] last =
        keys == null
            ? null
            : layout.entryKey(keys.start(), numbers.key(type.holder(list.place(HEAD - 1))));
    if (keys == null || last == null) {
      return null;
    }
    type.view.data.recordRead(keys.through(last, false));
    return list.part(0, HEAD)
        .followedBy(
            () -> {
              type.view.data.recordRead(keys);
              return list.after(HEAD);
            });
  }

  @Override
  public int[] firstOfEach(int[] nodes) {
    Stretch only = stretches[0];
    if (stretches.length > 1
        || only.lists != null
        || !type.section.arrows().get(only.far).single()
        || type.isWritten()) {
      return Edges.super.firstOfEach(nodes);
    }
    watcher.accept(nodes.length);
    int[] firsts = new int[nodes.length];
    for (int i = 0; i < firsts.length; i++) {
      int[] targets = type.targets(only.far, nodes[i]);
      firsts[i] = targets.length == 0 ? -1 : targets[0];
    }
    defer(nodes.clone());
    return firsts;
  }

  /** Null if it has to be read from the keys. */
  private @Nullable Neighbours list(int node) {
    if (stretches[0].lists == null) {
      return targets(node);
    }
    return layout.order().isEmpty()
        ? holders(node)
        : IndexOrder.of(type, holders(node), layout.order());
  }

  private void defer(int[] nodes) {
    if (type.view.records) {
      type.view.defer(nodes.length, () -> record(nodes));
    }
  }

  private void record(int[] nodes) {
    for (int node : nodes) {
      KeyRange keys = keysOf(node);
      if (keys != null) {
        type.view.data.recordRead(keys);
      }
    }
  }

  private @Nullable KeyRange keysOf(int node) {
    byte[] prefix = layout.prefix(numbers.key(node));
    return prefix == null ? null : KeyRange.subtree(prefix);
  }

  private Neighbours targets(int holder) {
    ListBuilder out = new ListBuilder(1);
    int[] earlier = {};
    for (Stretch stretch : stretches) {
      int[] targets = type.targets(stretch.far, holder);
      for (int target : targets) {
        if (earlier.length == 0 || Arrays.stream(earlier).noneMatch(node -> node == target)) {
          out.add(target, type.idOf(holder));
        }
      }
      earlier = targets;
    }
    return out.build();
  }

  private Neighbours holders(int node) {
    Neighbours first = stretch(stretches[0], node);
    if (stretches.length == 1) {
      return first;
    }
    Neighbours second = stretch(stretches[1], node);
    if (first.hasRest() || second.hasRest()) {
      return first.then(() -> second);
    } else if (first.size() == 0 || second.size() == 0) {
      return first.size() == 0 ? second : first;
    }
    ListBuilder both = new ListBuilder(first.size() + second.size());
    both.addAll(first, 0, first.size());
    both.addAll(second, 0, second.size());
    return both.build();
  }

  private static Neighbours stretch(Stretch stretch, int node) {
    HolderLists lists = Objects.requireNonNull(stretch.lists);
    Neighbours list = lists.of(node);
    if (stretch.unless == NO_ARROW) {
      return list;
    } else if (stretch.unless != stretch.far) {
      return HolderLists.keep(list, place -> !lists.leadsTo(place, stretch.unless, node));
    }
    boolean mayHaveIt = list.hasRest();
    for (int reached : list.nodes()) {
      mayHaveIt |= reached == node;
    }
    return mayHaveIt ? HolderLists.keepAt(list, (page, index) -> page.node(index) != node) : list;
  }
}
