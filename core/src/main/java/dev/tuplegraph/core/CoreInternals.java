package dev.tuplegraph.core;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Not API: it may change in any release. Outside a named module a sealed type can permit only types
 * of its own package, so the internal packages implement the API through the types here.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know that javadoc takes @hidden here.
public final class CoreInternals {
  private CoreInternals() {}

  /**
   * Opens {@link AtomicOperation}.
   *
   * @hidden
   */
  public non-sealed interface AtomicOperationImpl extends AtomicOperation {}

  /**
   * Opens {@link Delivery}.
   *
   * @hidden
   */
  public non-sealed interface DeliveryImpl<T> extends Delivery<T> {}

  /**
   * Opens {@link Kv}.
   *
   * @hidden
   */
  public non-sealed interface KvImpl extends Kv {}

  /**
   * Opens {@link Listing}.
   *
   * @hidden
   */
  public non-sealed interface ListingImpl<E> extends Listing<E> {}

  /**
   * Opens {@link MessageQueue.Listener}.
   *
   * @hidden
   */
  public non-sealed interface ListenerImpl extends MessageQueue.Listener {}

  /**
   * Opens {@link MessageQueue}.
   *
   * @hidden
   */
  public non-sealed interface MessageQueueImpl extends MessageQueue {}

  /**
   * Opens {@link Watch}.
   *
   * @hidden
   */
  public non-sealed interface WatchImpl<E> extends Watch<E> {}

  /**
   * The one {@link CacheUse}.
   *
   * @hidden
   */
  public record CacheUseImpl(long hits, long misses) implements CacheUse {}

  /**
   * The one {@link Message}.
   *
   * @hidden
   */
  public record MessageImpl<T>(String id, @Nullable T value, int attempts, Instant dueAt)
      implements Message<T> {}

  /**
   * The one {@link Statistics}.
   *
   * @hidden
   */
  public record StatisticsImpl(
      Map<String, Long> sizes,
      Map<String, CacheUse> caches,
      long commits,
      long conflicts,
      Map<String, Long> queueDepths)
      implements Statistics {}
}
