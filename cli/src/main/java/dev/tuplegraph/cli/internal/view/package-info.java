/** How entries, relations and nodes appear in results. */
@NullMarked
package dev.tuplegraph.cli.internal.view;

import org.jspecify.annotations.NullMarked;
