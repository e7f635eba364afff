/** Work on folders that several modules need. */
@NullMarked
package dev.tuplegraph.core.internal.files;

import org.jspecify.annotations.NullMarked;
