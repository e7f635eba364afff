/** The graph as one query sees it: its nodes, their columns, and which are hidden. */
@NullMarked
package dev.tuplegraph.graph.internal.view;

import org.jspecify.annotations.NullMarked;
