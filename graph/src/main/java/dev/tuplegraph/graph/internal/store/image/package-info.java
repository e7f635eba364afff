/** The image: a derived copy of the store's nodes by column, and the commits that lie over it. */
@NullMarked
package dev.tuplegraph.graph.internal.store.image;

import org.jspecify.annotations.NullMarked;
