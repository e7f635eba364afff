/** A photo catalogue served over HTTP. */
@NullMarked
package dev.tuplegraph.examples.photos;

import org.jspecify.annotations.NullMarked;
