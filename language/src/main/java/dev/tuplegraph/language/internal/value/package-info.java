/** The values that expressions work on: their types, equality, order and arithmetic. */
@NullMarked
package dev.tuplegraph.language.internal.value;

import org.jspecify.annotations.NullMarked;
