/** Tuple keys, the key-value store and its transactions. */
@NullMarked
package dev.tuplegraph.core;

import org.jspecify.annotations.NullMarked;
