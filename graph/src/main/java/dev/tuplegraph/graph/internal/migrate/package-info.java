/** What changes of schema do to the instances of relations. */
@NullMarked
package dev.tuplegraph.graph.internal.migrate;

import org.jspecify.annotations.NullMarked;
