/** The classes behind what a statement returns. */
@NullMarked
package dev.tuplegraph.language.internal.result;

import org.jspecify.annotations.NullMarked;
