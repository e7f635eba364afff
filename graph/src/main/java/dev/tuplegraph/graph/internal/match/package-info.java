/** Runs the plan of a pattern on node numbers, a chunk of matches at a time. */
@NullMarked
package dev.tuplegraph.graph.internal.match;

import org.jspecify.annotations.NullMarked;
