/** An open store: retried transactions and the services that every layer shares. */
@NullMarked
package dev.tuplegraph.core.internal.store;

import org.jspecify.annotations.NullMarked;
