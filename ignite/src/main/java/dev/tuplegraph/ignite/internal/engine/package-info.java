/** Transactions that read a snapshot of the tree and are validated when they commit. */
@NullMarked
package dev.tuplegraph.ignite.internal.engine;

import org.jspecify.annotations.NullMarked;
