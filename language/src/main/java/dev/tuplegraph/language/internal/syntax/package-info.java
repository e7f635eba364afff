/** A statement as a tree, with no name resolved. */
@NullMarked
package dev.tuplegraph.language.internal.syntax;

import org.jspecify.annotations.NullMarked;
