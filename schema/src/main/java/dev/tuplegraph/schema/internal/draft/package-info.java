/**
 * A schema as it was declared: mutable, unchecked, and linked by name. Builders, JSON and migration
 * steps edit drafts; the catalog compiles them.
 */
@NullMarked
package dev.tuplegraph.schema.internal.draft;

import org.jspecify.annotations.NullMarked;
