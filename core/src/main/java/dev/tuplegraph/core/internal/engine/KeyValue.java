package dev.tuplegraph.core.internal.engine;

/** A stored entry. The arrays are shared and never changed. */
public record KeyValue(byte[] key, byte[] value) {}
