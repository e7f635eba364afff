/** What the engine needs of a cluster: rows by id, under transactions. */
@NullMarked
package dev.tuplegraph.ignite.internal.rows;

import org.jspecify.annotations.NullMarked;
