/** Background threads, and waiting for them. */
@NullMarked
package dev.tuplegraph.core.internal.threads;

import org.jspecify.annotations.NullMarked;
