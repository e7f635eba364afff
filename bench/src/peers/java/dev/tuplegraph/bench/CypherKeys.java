package dev.tuplegraph.bench;

import java.util.UUID;

/**
 * How a graph database holds the keys.
 *
 * @param uuidAsText for a database without a property type for UUIDs
 */
record CypherKeys(Keys keys, boolean uuidAsText) {
  Object write(Object key) {
    return uuidAsText && keys == Keys.UUID ? key.toString() : key;
  }

  Object read(Object stored) {
    return uuidAsText && keys == Keys.UUID ? UUID.fromString((String) stored) : stored;
  }
}
