package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How an upsert finds a row and what it changes there. Immutable. */
public final class Upsert {
  private final List<String> key;
  private final @Nullable List<String> updated;
  private final Map<String, Number> increments;

  private Upsert(List<String> key, @Nullable List<String> updated, Map<String, Number> increments) {
    this.key = key;
    this.updated = updated;
    this.increments = increments;
  }

  /** Finds the row by its primary key, and sets every given column. */
  public static Upsert byPrimaryKey() {
    return by();
  }

  /**
   * Finds the row by the key on these columns, and sets every given one outside the primary key.
   */
  public static Upsert by(String... uniqueKey) {
    Require.noNulls(uniqueKey, "uniqueKey");
    return new Upsert(List.of(uniqueKey), null, Map.of());
  }

  /** Sets only these columns in a row that exists. With none, the row is found or created. */
  public Upsert updating(String... columns) {
    Require.noNulls(columns, "columns");
    return new Upsert(key, List.of(columns), increments);
  }

  /**
   * Adds to a column of a row that exists, instead of setting it. A new row has the given value.
   */
  public Upsert incrementing(String column, Number amount) {
    Require.notNull(column, "column");
    Require.notNull(amount, "amount");
    Map<String, Number> more = new HashMap<>(increments);
    more.put(column, amount);
    return new Upsert(key, updated, Map.copyOf(more));
  }

  /** The columns to find the row by; empty for the primary key. */
  public List<String> key() {
    return key;
  }

  /** The columns to set; absent for all that are given. */
  public Optional<List<String>> updated() {
    return Optional.ofNullable(updated);
  }

  public Map<String, Number> increments() {
    return increments;
  }
}
