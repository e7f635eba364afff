/** Queries as text, behind {@link dev.tuplegraph.language.TextQuery}. */
module dev.tuplegraph.language {
  requires transitive dev.tuplegraph.graph;
  requires org.antlr.antlr4.runtime;
  requires org.neo4j.cypher.internal.parser;
  requires org.neo4j.cypher.internal.parser.antlr4;
  requires re2j;

  exports dev.tuplegraph.language;
}
