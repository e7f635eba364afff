/** Storage on the heap. */
@NullMarked
package dev.tuplegraph.core.internal.memory;

import org.jspecify.annotations.NullMarked;
