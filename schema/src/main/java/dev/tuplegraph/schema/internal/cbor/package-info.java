/**
 * The small part of CBOR (RFC 8949) that rows and index entries need. It is apart from the general
 * mapper because setting up a parser costs more than reading a whole row.
 */
@NullMarked
package dev.tuplegraph.schema.internal.cbor;

import org.jspecify.annotations.NullMarked;
