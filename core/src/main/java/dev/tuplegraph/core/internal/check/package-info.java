/** Checks on the arguments of public calls. */
@NullMarked
package dev.tuplegraph.core.internal.check;

import org.jspecify.annotations.NullMarked;
