package dev.tuplegraph.schema.internal.select;

import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.core.internal.store.Txn;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Streams a lazy result, and gives its snapshot back at the end, on a failure or on close. */
public final class LeasedStream {
  private LeasedStream() {}

  public static <T> Stream<T> of(Scope scope, Function<Txn, Iterator<T>> open) {
    Scope.Lease lease = scope.lease();
    Iterator<T> source = Objects.requireNonNull(orRelease(lease, () -> open.apply(lease.txn())));
    Supplier<@Nullable T> next = () -> source.hasNext() ? source.next() : null;
    Iterator<T> results = Iterators.generate(() -> orRelease(lease, next));
    int traits = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(results, traits), false)
        .onClose(lease::close);
  }

  private static <T> @Nullable T orRelease(Scope.Lease lease, Supplier<@Nullable T> step) {
    T value = null;
    try {
      value = step.get();
      return value;
    } finally {
      if (value == null) {
        lease.close();
      }
    }
  }
}
