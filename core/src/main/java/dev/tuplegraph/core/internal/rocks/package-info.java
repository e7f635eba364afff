/** Storage in RocksDB. No other package touches its classes. */
@NullMarked
package dev.tuplegraph.core.internal.rocks;

import org.jspecify.annotations.NullMarked;
