/** Tables, relations, queries and migrations, behind {@link dev.tuplegraph.graph.TupleGraph}. */
@SuppressWarnings("module") // The module that the internals are exported to is built later.
module dev.tuplegraph.graph {
  requires transitive dev.tuplegraph.schema;
  requires tools.jackson.core;
  requires tools.jackson.databind;
  requires tools.jackson.dataformat.cbor;

  exports dev.tuplegraph.graph;
  exports dev.tuplegraph.graph.internal to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.db to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.migrate to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.query to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.query.bind to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.query.front to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.query.plan to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.query.run to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.query.run.move to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.store.adjacency to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.store.hop to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.store.link to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.store.row to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.store.view to
      dev.tuplegraph.language;
  exports dev.tuplegraph.graph.internal.store.write to
      dev.tuplegraph.language;
}
