/** The stages of a running traversal, which pull batches of walks from one another. */
@NullMarked
package dev.tuplegraph.graph.internal.walk;

import org.jspecify.annotations.NullMarked;
