package dev.tuplegraph.graph.internal.query.front;

import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.graph.internal.store.page.UnreadablePage;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Lazy results that start again from the keys if the image fails before the first of them is out.
 */
final class Restartable<T> implements Iterator<T> {
  private final Supplier<Iterator<T>> open;
  private final Consumer<UnreadablePage> discard;
  private Iterator<T> results;
  private boolean begun;

  /** {@code discard} gives up the image, so that {@code open} does without it from then on. */
  Restartable(Supplier<Iterator<T>> open, Consumer<UnreadablePage> discard) {
    this.open = open;
    this.discard = discard;
    Iterator<T> first;
    try {
      first = open.get();
    } catch (UnreadablePage e) {
      discard.accept(e);
      first = open.get();
    }
    this.results = first;
  }

  @Override
  public boolean hasNext() {
    try {
      return results.hasNext();
    } catch (UnreadablePage e) {
      discard.accept(e);
      if (begun) {
        throw new StorageException(
            "The stream cannot go on, because "
                + e.getMessage()
                + ". No data is lost; run the query again",
            e);
      }
      results = open.get();
      return results.hasNext();
    }
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    begun = true;
    return results.next();
  }
}
