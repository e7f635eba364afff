/** The stored form of values. */
@NullMarked
package dev.tuplegraph.core.internal.value;

import org.jspecify.annotations.NullMarked;
