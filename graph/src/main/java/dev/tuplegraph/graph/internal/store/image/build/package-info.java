/** Makes images, keeps them from one process to the next, and decides when to make them again. */
@NullMarked
package dev.tuplegraph.graph.internal.store.image.build;

import org.jspecify.annotations.NullMarked;
