package dev.tuplegraph.language;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.graph.CancelledException;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.language.internal.front.TextRequest;
import dev.tuplegraph.schema.Profile;
import dev.tuplegraph.schema.Row;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement in openCypher's syntax, for a store or one of its transactions. This is an immutable,
 * thread-safe value: nothing is read or written until a result is asked for, and each such call
 * runs the statement anew, all or nothing.
 *
 * <pre>{@code
 * List<Row> friends =
 *     TextQuery.of(db, "MATCH (:Person {id: $id})-[:KNOWS]-(f) RETURN f.name AS name")
 *         .with("id", 7)
 *         .toList();
 * }</pre>
 *
 * <p>A value in a result is null, a {@code Boolean}, {@code Long}, {@code Double}, {@code
 * BigDecimal}, {@code String}, {@code byte[]}, {@code LocalDate}, {@code LocalTime}, {@code
 * OffsetTime}, {@code LocalDateTime}, {@code ZonedDateTime}, {@link DurationValue}, {@link
 * NodeValue}, {@link RelationshipValue} or {@link PathValue}, or a list or map of these.
 */
public sealed interface TextQuery permits TextRequest {

  /**
   * Returns the statement in {@code text}.
   *
   * @throws QueryException if the text is not one statement, or is too long or too deep
   */
  static TextQuery of(Graph graph, String text) {
    return TextRequest.of(graph, text);
  }

  /** Gives the parameter {@code $name} a value. It never becomes a part of the text. */
  TextQuery with(String name, @Nullable Object value);

  /** Gives several parameters their values. */
  TextQuery with(Map<String, ? extends @Nullable Object> parameters);

  /** Lets a write add the tables, columns and relations that it lacks, in the same commit. */
  TextQuery growing();

  /** Refuses the statement if it could write. */
  TextQuery readOnly();

  /** Makes each run throw {@link LimitExceededException} once it has taken this long. */
  TextQuery timeout(Duration limit);

  /** Makes a run throw {@link CancelledException} once the signal, polled often, is true. */
  TextQuery cancelWhen(BooleanSupplier signal);

  /** Whether the statement has a clause that changes data or schema. */
  boolean writes();

  /** The names of its result's columns, in order. It does not run the statement. */
  List<String> columns();

  /**
   * Says which labels, relationship types and properties the statement reads that the schema lacks,
   * each in a sentence with the nearest known name. Those match nothing or are null. It does not
   * run the statement.
   */
  List<String> warnings();

  /** Runs the statement, and gives its rows and what it changed. */
  QueryResult execute();

  /** Runs the statement, and gives its rows. */
  List<Row> toList();

  /** Gives each row as a record whose components are named after its columns. */
  <T extends Record> List<T> toList(Class<T> recordClass);

  /** Reads little more than the first row needs. A statement that writes runs in full. */
  Optional<Row> first();

  /**
   * Reads lazily. The stream holds a snapshot until it is read to its end or closed, and belongs to
   * one thread. A statement that writes runs in full before this returns.
   */
  Stream<Row> stream();

  /** As {@link #stream()}, with each row as a record. */
  <T extends Record> Stream<T> stream(Class<T> recordClass);

  /** The plan, one step a line. Its wording is for people and may change. */
  String explain();

  /** Runs the statement, writes included, drops its rows, and says what each step did. */
  Profile profile();
}
