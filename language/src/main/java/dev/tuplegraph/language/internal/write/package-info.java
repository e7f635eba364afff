/** Changes of data, through the one write path, and the changes of schema that statements make. */
@NullMarked
package dev.tuplegraph.language.internal.write;

import org.jspecify.annotations.NullMarked;
