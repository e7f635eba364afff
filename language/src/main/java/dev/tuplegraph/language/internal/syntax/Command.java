package dev.tuplegraph.language.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole statement. */
public sealed interface Command {

  /** What a query's prefix asks for. */
  enum Mode {
    RUN,
    EXPLAIN,
    PROFILE
  }

  /** What a schema command makes. */
  enum Rule {
    INDEX,
    UNIQUE,
    NOT_NULL,
    KEY
  }

  /** A query, which may write. */
  record Ask(Mode mode, QueryTree query) implements Command {}

  /**
   * {@code CREATE INDEX} or {@code CREATE CONSTRAINT}.
   *
   * @param onRelationship whether {@code label} is a relationship type
   */
  record CreateRule(
      Place at,
      Rule rule,
      @Nullable String name,
      boolean ifAbsent,
      String label,
      boolean onRelationship,
      List<String> properties)
      implements Command {}

  /** {@code DROP CONSTRAINT} if {@code unique}, and otherwise {@code DROP INDEX}. */
  record DropRule(Place at, boolean unique, String name, boolean ifPresent) implements Command {}

  /** {@code SHOW CONSTRAINTS} if {@code unique}, and otherwise {@code SHOW INDEXES}. */
  record ShowRules(Place at, boolean unique) implements Command {}
}
