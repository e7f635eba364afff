/** Runs table queries: reads what the planner chose, follows associations, and shapes results. */
@NullMarked
package dev.tuplegraph.schema.internal.query;

import org.jspecify.annotations.NullMarked;
