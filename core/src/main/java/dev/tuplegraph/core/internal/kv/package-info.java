/** The implementation of Kv. */
@NullMarked
package dev.tuplegraph.core.internal.kv;

import org.jspecify.annotations.NullMarked;
