/** What the layers above need from storage: transactions over ordered byte keys. */
@NullMarked
package dev.tuplegraph.core.internal.engine;

import org.jspecify.annotations.NullMarked;
