/** Schemas and migrations as JSON, for users' files and for the stored catalog. */
@NullMarked
package dev.tuplegraph.schema.internal.json;

import org.jspecify.annotations.NullMarked;
