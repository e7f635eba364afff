/** The entry point: a store, its transactions and their handles. */
@NullMarked
package dev.tuplegraph.graph.internal.db;

import org.jspecify.annotations.NullMarked;
