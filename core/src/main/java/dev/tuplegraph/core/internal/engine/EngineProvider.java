package dev.tuplegraph.core.internal.engine;

import dev.tuplegraph.core.StoreOptions;

/** Opens locations of the form {@code scheme://...}. Found by {@link java.util.ServiceLoader}. */
public interface EngineProvider {
  String scheme();

  Engine open(String location, StoreOptions options);
}
