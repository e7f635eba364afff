/** Imports: binds the columns of files to tables and relations, and feeds the bulk loader. */
@NullMarked
package dev.tuplegraph.cli.internal.load;

import org.jspecify.annotations.NullMarked;
