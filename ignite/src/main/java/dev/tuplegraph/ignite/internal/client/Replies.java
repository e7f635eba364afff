package dev.tuplegraph.ignite.internal.client;

import dev.tuplegraph.core.StorageException;
import dev.tuplegraph.core.internal.threads.Futures;
import dev.tuplegraph.ignite.internal.rows.ClusterFailure;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.ignite.lang.ErrorGroups;
import org.apache.ignite.lang.TraceableException;
import org.jspecify.annotations.Nullable;

/** Waits for the thin client's replies for a bounded time, and sorts its errors. */
final class Replies {
  /** The errors that no retry mends. */
  private static final Set<Integer> LASTING =
      Set.of(
          ErrorGroups.Authentication.INVALID_CREDENTIALS_ERR,
          ErrorGroups.Authentication.UNSUPPORTED_AUTHENTICATION_TYPE_ERR,
          ErrorGroups.Client.CLIENT_SSL_CONFIGURATION_ERR,
          ErrorGroups.Client.CLUSTER_ID_MISMATCH_ERR,
          ErrorGroups.Client.PROTOCOL_COMPATIBILITY_ERR,
          ErrorGroups.Client.TABLE_ID_NOT_FOUND_ERR,
          ErrorGroups.Table.TABLE_NOT_FOUND_ERR);

  private final Location location;

  Replies(Location location) {
    this.location = location;
  }

  /** An interrupt does not end the wait, because the thread may be committing for others. */
  <T extends @Nullable Object> T await(Supplier<? extends CompletableFuture<? extends T>> request) {
    try {
      long millis = location.timeout().toMillis();
      return Futures.await(request.get().copy().orTimeout(millis, TimeUnit.MILLISECONDS));
    } catch (RuntimeException e) {
      throw sort(e instanceof CompletionException && e.getCause() != null ? e.getCause() : e);
    }
  }

  private RuntimeException sort(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof TraceableException coded && LASTING.contains(coded.code())) {
        return new StorageException("Cannot use " + location + ": " + cause.getMessage(), failure);
      }
    }
    return failure instanceof TimeoutException
        ? new ClusterFailure("no answer in " + location.timeout().toMillis() + " ms", failure)
        : new ClusterFailure(String.valueOf(failure.getMessage()), failure);
  }
}
