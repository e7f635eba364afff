package dev.tuplegraph.examples.photos;

import dev.tuplegraph.schema.Indexed;
import dev.tuplegraph.schema.PrimaryKey;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of the table {@code photo}. Its checksum is null until its image has been processed. */
record Photo(
    @PrimaryKey String name,
    String title,
    @Nullable LocalDate takenOn,
    @Indexed List<String> tags,
    @Nullable String sha256) {
  /** The columns that a client may set. */
  record Metadata(String name, String title, @Nullable LocalDate takenOn, List<String> tags) {}
}
