/** What data is: types, schemas, conditions and expressions. */
@SuppressWarnings("module") // The modules that the internals are exported to are built later.
module dev.tuplegraph.schema {
  requires transitive dev.tuplegraph.core;
  requires tools.jackson.core;
  requires tools.jackson.databind;

  exports dev.tuplegraph.schema;
  exports dev.tuplegraph.schema.internal.catalog to
      dev.tuplegraph.graph,
      dev.tuplegraph.language;
  exports dev.tuplegraph.schema.internal.cbor to
      dev.tuplegraph.graph;
  exports dev.tuplegraph.schema.internal.codec to
      dev.tuplegraph.graph,
      dev.tuplegraph.language;
  exports dev.tuplegraph.schema.internal.draft to
      dev.tuplegraph.graph,
      dev.tuplegraph.language;
  exports dev.tuplegraph.schema.internal.expr to
      dev.tuplegraph.graph,
      dev.tuplegraph.language;
  exports dev.tuplegraph.schema.internal.json to
      dev.tuplegraph.graph;
  exports dev.tuplegraph.schema.internal.layout to
      dev.tuplegraph.graph;
  exports dev.tuplegraph.schema.internal.mapping to
      dev.tuplegraph.graph,
      dev.tuplegraph.language;
  exports dev.tuplegraph.schema.internal.report to
      dev.tuplegraph.graph;
  exports dev.tuplegraph.schema.internal.request to
      dev.tuplegraph.graph,
      dev.tuplegraph.language;
  exports dev.tuplegraph.schema.internal.step to
      dev.tuplegraph.graph;
  exports dev.tuplegraph.schema.internal.type to
      dev.tuplegraph.graph,
      dev.tuplegraph.language;
  exports dev.tuplegraph.schema.internal.unsealed to
      dev.tuplegraph.graph;
}
