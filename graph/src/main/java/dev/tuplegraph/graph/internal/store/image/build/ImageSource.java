package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.KeyList;
import dev.tuplegraph.graph.internal.store.image.Section;
import dev.tuplegraph.graph.internal.store.image.TypeImage;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the nodes of a type from an image and its delta, which is many times quicker than from
 * their keys. Of the columns that the image leaves out, it gives null.
 */
final class ImageSource implements NodeSource {
  private final Image image;
  private final Section section;
  private final @Nullable Delta delta;
  private final EngineTransaction data;
  private final KeySource keys;
  private final Runnable checkpoint;

  /** Gives a rank that has not changed, or else a node with its state. */
  private interface Visitor {
    void visit(int rank, Delta.@Nullable Node node, Delta.@Nullable State state);
  }

  /** The image must have taken in the snapshot of {@code data}. */
  ImageSource(
      Image image,
      Section section,
      @Nullable Delta delta,
      EngineTransaction data,
      Runnable checkpoint) {
    this.image = image;
    this.section = section;
    this.delta = delta;
    this.data = data;
    this.keys = new KeySource(data, image.catalog(), section.type(), 1, checkpoint);
    this.checkpoint = checkpoint;
  }

  private void visit(Visitor visitor) {
    long version = data.snapshotVersion();
    int next = 0;
    for (Delta.Node node : delta == null ? List.<Delta.Node>of() : delta.nodes().values()) {
      Delta.State state = node.at(version);
      if (state != null) {
        next = visitRun(visitor, next, node.before) + (node.inImage ? 1 : 0);
        if (state.exists) {
          visitor.visit(-1, node, state);
        }
      }
    }
    visitRun(visitor, next, section.size());
  }

  private int visitRun(Visitor visitor, int from, int to) {
    for (int rank = from; rank < to; rank++) {
      if (rank % Longs.PAGE == 0) {
        checkpoint.run();
      }
      visitor.visit(rank, null, null);
    }
    return to;
  }

  @Override
  public void forEachKey(Consumer<byte[]> action) {
    visit(
        (rank, node, state) ->
            action.accept(node != null ? node.key : section.data().keys().key(rank)));
  }

  @Override
  public void forEach(List<SlotFinder> slots, Consumer<NodeRecord> action) {
    NodeRecord record = new NodeRecord(section.type());
    List<IntUnaryOperator> moves =
        IntStream.range(0, slots.size()).mapToObj(arrow -> moves(arrow, slots.get(arrow))).toList();
    visit(
        (rank, node, state) -> {
          if (node != null && state != null) {
            changed(node.key, state, slots, record);
          } else {
            unchanged(rank, moves, record);
          }
          action.accept(record);
        });
  }

  /** From the slots that an arrow has in the image to those that it is to have. */
  private IntUnaryOperator moves(int arrow, SlotFinder finder) {
    List<KeyList> own =
        section.arrows().get(arrow).targets().stream()
            .map(type -> Objects.requireNonNull(image.section(type)).data().keys())
            .toList();
    if (finder.isOf(own)) {
      return IntUnaryOperator.identity();
    }
    IntUnaryOperator byKey = slot -> finder.slot(image.key(section.slots(arrow).number(slot)));
    long size = own.stream().mapToLong(KeyList::size).sum();
    if (size > section.size() || size > Runtime.getRuntime().maxMemory() / 64) {
      return byKey;
    }
    // In order of slots, both key lists are read from start to end.
    int[] moved = new int[(int) size];
    Arrays.setAll(moved, slot -> finder.find(image.key(section.slots(arrow).number(slot))));
    return slot -> moved[slot] >= 0 ? moved[slot] : byKey.applyAsInt(slot);
  }

  private void unchanged(int rank, List<IntUnaryOperator> moves, NodeRecord record) {
    TypeImage old = section.data();
    record.key = old.keys().key(rank);
    for (int position = 0; position < record.stored.length; position++) {
      ImageColumn column = old.columns()[position];
      record.stored[position] = column == null ? null : column.stored(rank);
    }
    old.headers().forEach((header, longs) -> record.headers.put(header, longs.get(rank)));
    for (int arrow = 0; arrow < record.slots.length; arrow++) {
      int[] slots = old.targets().get(arrow).of(rank);
      for (int i = 0; i < slots.length; i++) {
        slots[i] = moves.get(arrow).applyAsInt(slots[i]);
      }
      record.slots[arrow] = slots;
    }
  }

  private void changed(byte[] key, Delta.State state, List<SlotFinder> slots, NodeRecord record) {
    if (!section.isRelation()) {
      keys.row(key, Objects.requireNonNull(state.value), slots, record);
      return;
    }
    record.key = key;
    boolean known = state.value != null || record.stored.length == 0;
    keys.columns(known ? state.value : data.get(Layout.underEdges(key)), record);
    for (int arrow = 0; arrow < record.slots.length; arrow++) {
      SlotFinder finder = slots.get(arrow);
      record.slots[arrow] =
          Arrays.stream(state.targets(arrow))
              .map(target -> finder.slot(image.key(target)))
              .toArray();
    }
  }
}
