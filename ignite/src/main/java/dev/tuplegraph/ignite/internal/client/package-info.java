/** Locations, and the only code that uses Ignite's thin client. */
@NullMarked
package dev.tuplegraph.ignite.internal.client;

import org.jspecify.annotations.NullMarked;
