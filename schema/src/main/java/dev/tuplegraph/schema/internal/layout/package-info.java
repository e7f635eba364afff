/** Where rows, indexes, relations and the schema sit in the key space. */
@NullMarked
package dev.tuplegraph.schema.internal.layout;

import org.jspecify.annotations.NullMarked;
