/** Benchmarks and the comparison with other embedded stores. */
@NullMarked
package dev.tuplegraph.bench;

import org.jspecify.annotations.NullMarked;
