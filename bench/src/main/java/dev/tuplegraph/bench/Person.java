package dev.tuplegraph.bench;

import dev.tuplegraph.schema.Indexed;
import dev.tuplegraph.schema.PrimaryKey;
import dev.tuplegraph.schema.Unique;

/** The row that every system stores. */
record Person(@PrimaryKey long id, @Unique String email, String name, @Indexed long score) {
  /** Depends on every column, so that no system can skip reading one. */
  long digest() {
    return id + email.length() + name.length() + score;
  }
}
