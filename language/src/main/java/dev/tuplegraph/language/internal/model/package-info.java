/** A schema and its data as nodes with labels, relationships with types, and properties. */
@NullMarked
package dev.tuplegraph.language.internal.model;

import org.jspecify.annotations.NullMarked;
