package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.internal.key.ByteKey;
import org.jspecify.annotations.Nullable;

/**
 * A relationship inside a running query.
 *
 * @param holder the relation or junction row that it is, or the node whose foreign key or role it
 *     is
 * @param target where that foreign key or role leads; null if the holder is the relationship
 */
public record EdgeId(String type, ByteKey holder, @Nullable ByteKey target) {}
