/** Packed arrays in checksummed pages, which are read into a bounded cache as they are needed. */
@NullMarked
package dev.tuplegraph.graph.internal.store.page;

import org.jspecify.annotations.NullMarked;
