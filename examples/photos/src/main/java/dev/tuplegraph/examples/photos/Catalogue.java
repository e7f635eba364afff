package dev.tuplegraph.examples.photos;

import static dev.tuplegraph.schema.Conditions.contains;
import static dev.tuplegraph.schema.Conditions.ne;

import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.Message;
import dev.tuplegraph.core.Page;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Upsert;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every call that the service makes to its store. Thread-safe. */
final class Catalogue implements AutoCloseable {
  private static final String NEW_IMAGES = "new-images";

  /** Someone who is in photos with another person, and how often they were seen there. */
  record Companion(String name, long count) {}

  private final TupleGraph db;

  Catalogue(Path folder) {
    db = TupleGraph.open(folder, CatalogueSchema.CURRENT, CatalogueSchema.MIGRATIONS);
    db.kv().queue(NEW_IMAGES).listen(String.class, 2, this::addChecksum);
  }

  /** Returns whether the photo is new. One that is there keeps its checksum and its sightings. */
  boolean describe(Photo.Metadata metadata) {
    return db.table("photo", Photo.Metadata.class)
        .upsert(metadata, Upsert.byPrimaryKey())
        .created();
  }

  Optional<Photo> get(String name) {
    return db.table(Photo.class).get(name);
  }

  Page<Photo> list(@Nullable String tag, @Nullable String cursor, int size) {
    Query<Photo> all = db.table(Photo.class).query().after(cursor);
    return (tag == null ? all : all.where(contains(Photo::tags, tag))).page(size);
  }

  /** Returns whether there is such a photo. The image and its follow-up are stored together. */
  boolean setImage(String name, byte[] image) {
    return db.transact(
        tx -> {
          boolean found = tx.table("photo").update(name, Row.of("sha256", null)).isPresent();
          if (found) {
            tx.kv().set(imageKey(name), image);
            tx.kv().queue(NEW_IMAGES).enqueue(name);
          }
          return found;
        });
  }

  /** Returns whether this is news. People and places are created when first named. */
  boolean addSighting(String photo, String person, String place) {
    return db.transact(
        tx -> {
          tx.table("person").insertIfAbsent(Row.of("name", person));
          tx.table("place").insertIfAbsent(Row.of("name", place));
          Map<String, NodeRef> players =
              Map.of(
                  "photo",
                  NodeRef.of("photo", photo),
                  "person",
                  NodeRef.of("person", person),
                  "place",
                  NodeRef.of("place", place));
          return tx.relation("sighting").linkIfAbsent(players).created();
        });
  }

  /** The most frequent first. */
  List<Companion> companions(String person) {
    return db.traverse(NodeRef.of("person", person))
        .via("sighting", "person", "photo")
        .distinct()
        .via("sighting", "photo", "person")
        .where(ne("name", person))
        .groupCount("name")
        .as(Companion.class)
        .toList();
  }

  /** Returns whether there was such a photo. Its sightings go with it. */
  boolean delete(String name) {
    return db.transact(
        tx -> {
          tx.kv().delete(imageKey(name));
          return tx.table("photo").delete(name).found();
        });
  }

  /** A message can come twice, or after the photo has gone, so this works from what is stored. */
  private void addChecksum(Message<String> message) throws NoSuchAlgorithmException {
    String name = Objects.requireNonNull(message.value());
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    db.transact(
        tx ->
            Optional.ofNullable(tx.kv().get(imageKey(name), byte[].class).value())
                .map(image -> HexFormat.of().formatHex(digest.digest(image)))
                .flatMap(sha256 -> tx.table("photo").update(name, Row.of("sha256", sha256))));
  }

  private static Key imageKey(String name) {
    return Key.of("images", name);
  }

  /** Also stops the listener. Messages that wait are handled after the next start. */
  @Override
  public void close() {
    db.close();
  }
}
