/** The import of Deno KV databases, and V8's value format that they use. */
@NullMarked
package dev.tuplegraph.cli.internal.deno;

import org.jspecify.annotations.NullMarked;
