/**
 * An image as one transaction sees it: at its snapshot, and with its own writes left to the keys.
 */
@NullMarked
package dev.tuplegraph.graph.internal.store.image.read;

import org.jspecify.annotations.NullMarked;
