package dev.tuplegraph.graph.internal.walk;

import dev.tuplegraph.graph.internal.move.Trail;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Item;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The nodes that walks end at, read a batch at a time. */
public final class Visits implements Iterator<Item> {
  private final Walks walks;
  private final Function<List<byte[]>, List<@Nullable Item>> reader;
  private final GraphView view;
  private final int wanted;
  private final Pace pace = new Pace();
  private @Nullable Batch batch = new Batch(new int[0], null);
  private List<@Nullable Item> items = List.of();
  private int index;

  public Visits(
      Walks walks,
      Function<List<byte[]>, List<@Nullable Item>> reader,
      GraphView view,
      int wanted) {
    this.walks = walks;
    this.reader = reader;
    this.view = view;
    this.wanted = wanted;
  }

  @Override
  public boolean hasNext() {
    while (batch != null) {
      if (index == items.size()) {
        view.check();
        batch = walks.next(pace.next(wanted));
        items = batch == null ? List.of() : reader.apply(view.keys(batch.nodes()));
        index = 0;
      } else if (items.get(index) == null) {
        index++; // The transaction has deleted it since it was reached.
      } else {
        return true;
      }
    }
    return false;
  }

  @Override
  public Item next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return Objects.requireNonNull(items.get(index++));
  }

  /** The walk to the item that {@link #next} has just given. */
  End last() {
    Batch current = Objects.requireNonNull(batch);
    return new End(current.nodes()[index - 1], current.trail(index - 1));
  }

  record End(int node, @Nullable Trail trail) {}
}
