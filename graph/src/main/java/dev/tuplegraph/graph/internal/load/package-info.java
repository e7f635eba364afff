/**
 * The bulk loader: entries are sorted outside the store, checked in order, and added in one commit.
 */
@NullMarked
package dev.tuplegraph.graph.internal.load;

import org.jspecify.annotations.NullMarked;
