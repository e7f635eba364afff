/** The steps of migrations and the comparison of schemas. Nothing here touches a store. */
@NullMarked
package dev.tuplegraph.schema.internal.step;

import org.jspecify.annotations.NullMarked;
