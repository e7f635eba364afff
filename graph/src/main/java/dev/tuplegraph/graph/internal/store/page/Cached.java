package dev.tuplegraph.graph.internal.store.page;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Something that is worked out from the pages of a file, and cached as they are. Thread-safe. */
public final class Cached<T> implements PageCache.Owner {
  private final PageFile file;
  private final Supplier<T> make;
  private final ToIntFunction<T> weigh;
  private final AtomicReference<@Nullable T> held = new AtomicReference<>();
  private boolean used;

  public Cached(PageFile file, Supplier<T> make, ToIntFunction<T> weigh) {
    this.file = file;
    this.make = make;
    this.weigh = weigh;
  }

  public T get() {
    T value = held.getAcquire();
    if (!used) {
      used = true;
    }
    if (value == null) {
      value = make.get();
      if (held.compareAndSet(null, value)) {
        file.cache.add(this, 0, weigh.applyAsInt(value));
      }
    }
    return value;
  }

  @Override
  public boolean evict(int index, boolean mayBeSpared) {
    if (mayBeSpared && used) {
      used = false;
      return false;
    }
    held.setRelease(null);
    return true;
  }

  @Override
  public PageFile file() {
    return file;
  }
}
