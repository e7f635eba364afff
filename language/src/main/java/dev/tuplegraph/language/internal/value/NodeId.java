package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.internal.key.ByteKey;

/** A node inside a running query. What it holds is read when it is needed. */
public record NodeId(ByteKey key) {

  public static NodeId of(byte[] key) {
    return new NodeId(new ByteKey(key));
  }
}
