import dev.tuplegraph.core.internal.engine.EngineProvider;

/** Tuple keys, the key-value store and its transactions. */
@SuppressWarnings("module") // The modules that the internals are exported to are built later.
module dev.tuplegraph.core {
  requires transitive org.jspecify;
  requires com.fasterxml.jackson.annotation;
  requires rocksdbjni;
  requires tools.jackson.core;
  requires tools.jackson.databind;
  requires tools.jackson.dataformat.cbor;

  exports dev.tuplegraph.core;
  exports dev.tuplegraph.core.internal.check to
      dev.tuplegraph.graph,
      dev.tuplegraph.language,
      dev.tuplegraph.schema;
  exports dev.tuplegraph.core.internal.collect to
      dev.tuplegraph.graph,
      dev.tuplegraph.language;
  exports dev.tuplegraph.core.internal.engine to
      dev.tuplegraph.graph,
      dev.tuplegraph.ignite,
      dev.tuplegraph.language,
      dev.tuplegraph.schema;
  exports dev.tuplegraph.core.internal.entry to
      dev.tuplegraph.graph;
  exports dev.tuplegraph.core.internal.files to
      dev.tuplegraph.graph,
      dev.tuplegraph.schema;
  exports dev.tuplegraph.core.internal.key to
      dev.tuplegraph.graph,
      dev.tuplegraph.ignite,
      dev.tuplegraph.language,
      dev.tuplegraph.schema;
  exports dev.tuplegraph.core.internal.kv to
      dev.tuplegraph.graph;
  exports dev.tuplegraph.core.internal.queue to
      dev.tuplegraph.graph;
  exports dev.tuplegraph.core.internal.report to
      dev.tuplegraph.graph;
  exports dev.tuplegraph.core.internal.store to
      dev.tuplegraph.graph,
      dev.tuplegraph.language;
  exports dev.tuplegraph.core.internal.threads to
      dev.tuplegraph.graph,
      dev.tuplegraph.ignite;
  exports dev.tuplegraph.core.internal.value to
      dev.tuplegraph.graph,
      dev.tuplegraph.schema;
  exports dev.tuplegraph.core.internal.watch to
      dev.tuplegraph.graph;

  uses EngineProvider;
}
