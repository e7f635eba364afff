/** An ordered map of byte keys, kept as a B+ tree with one node in each row. */
@NullMarked
package dev.tuplegraph.ignite.internal.tree;

import org.jspecify.annotations.NullMarked;
