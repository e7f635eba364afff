package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.graph.internal.link.StoredLink;
import dev.tuplegraph.schema.internal.row.StoredRow;
import org.jspecify.annotations.Nullable;

/**
 * A relation that a query looks at.
 *
 * @param rows by role position, the row of each player whose columns the query names
 */
record Match(StoredLink link, @Nullable StoredRow[] rows) {}
