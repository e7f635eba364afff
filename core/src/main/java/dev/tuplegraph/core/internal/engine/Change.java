package dev.tuplegraph.core.internal.engine;

import org.jspecify.annotations.Nullable;

/** A key's new value, or null for its removal. The arrays are shared and never changed. */
public record Change(byte[] key, byte @Nullable [] value) {}
