package dev.tuplegraph.core;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A queued value.
 *
 * @param id the same at every delivery, so a consumer can tell a repeat
 * @param attempts how often it has been handed to a consumer; 1 during its first delivery
 * @param dueAt when its latest delivery was, or its next is, due
 */
public record Message<T>(String id, @Nullable T value, int attempts, Instant dueAt) {}
