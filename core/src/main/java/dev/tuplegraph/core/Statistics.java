package dev.tuplegraph.core;

import java.util.Map;

/**
 * A store's figures at about one moment. Counts are those of this process since it opened the
 * store.
 *
 * @param sizes approximate, by name, such as {@code diskBytes}; the names depend on the engine
 * @param caches by name
 * @param conflicts tries of transactions that met a conflict, whether or not a retry succeeded
 * @param queueDepths by name, for each queue that holds messages
 */
public record Statistics(
    Map<String, Long> sizes,
    Map<String, CacheUse> caches,
    long commits,
    long conflicts,
    Map<String, Long> queueDepths) {}
