/** Pictures of a schema or of some nodes, as Graphviz DOT or Mermaid. */
@NullMarked
package dev.tuplegraph.cli.internal.draw;

import org.jspecify.annotations.NullMarked;
