/** The byte form of keys and ranges of them. */
@NullMarked
package dev.tuplegraph.core.internal.key;

import org.jspecify.annotations.NullMarked;
