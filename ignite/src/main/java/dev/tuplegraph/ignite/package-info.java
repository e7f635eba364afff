/**
 * The engine for {@code ignite://} locations. It has no API: having it on the class path is enough.
 */
@NullMarked
package dev.tuplegraph.ignite;

import org.jspecify.annotations.NullMarked;
