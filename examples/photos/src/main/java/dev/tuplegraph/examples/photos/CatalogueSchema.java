package dev.tuplegraph.examples.photos;

import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.util.List;

/** What the catalogue stores, and how older stores get there. */
final class CatalogueSchema {
  static final Schema CURRENT =
      Schema.builder()
          .table("photo", Photo.class)
          .table("person", t -> t.column("name", Types.STRING).primaryKey("name"))
          .table("place", t -> t.column("name", Types.STRING).primaryKey("name"))
          .relation(
              "sighting",
              r ->
                  r.role("photo", "photo")
                      .role("person", "person")
                      .role("place", "place")
                      .uniqueByPlayers())
          .build();

  /** The first version had a caption, and dates as text. What was only added needs no step. */
  static final List<Migration> MIGRATIONS =
      List.of(
          Migration.of(
              "20261201-titles-and-dates",
              up ->
                  up.renameColumn("photo", "caption", "title")
                      .retypeColumn("photo", "takenOn", Types.DATE)));

  private CatalogueSchema() {}
}
