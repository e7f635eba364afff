/** Durable queues. */
@NullMarked
package dev.tuplegraph.core.internal.queue;

import org.jspecify.annotations.NullMarked;
