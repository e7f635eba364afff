/** Three Ignite nodes on loopback, for tests and for trying the cluster engine. */
@NullMarked
package dev.tuplegraph.ignite.server;

import org.jspecify.annotations.NullMarked;
