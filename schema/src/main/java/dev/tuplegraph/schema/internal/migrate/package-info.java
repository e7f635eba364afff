/**
 * Runs changes of schema against a store: opening, migrations, and the jobs that carry out their
 * steps.
 */
@NullMarked
package dev.tuplegraph.schema.internal.migrate;

import org.jspecify.annotations.NullMarked;
