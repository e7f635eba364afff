package dev.tuplegraph.schema;

import dev.tuplegraph.core.TupleGraphException;

/** A write that would break a declared rule. The call that threw it changed nothing. */
public final class ConstraintViolationException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  /** The sort of rule that was broken. */
  public enum Kind {
    /** The primary key is taken. */
    PRIMARY_KEY,
    /** The value of a unique key is taken. */
    UNIQUE,
    /** A required column has no value. */
    NOT_NULL,
    /** A value does not fit its column's type, or a validator refused it. */
    CHECK,
    /** A reference has no target, or its target may not go. */
    FOREIGN_KEY,
    /** A role or a player would take part too often or too seldom. */
    CARDINALITY
  }

  private final Kind kind;
  private final String table;
  private final String constraint;

  public ConstraintViolationException(Kind kind, String table, String constraint, String message) {
    super(message);
    this.kind = kind;
    this.table = table;
    this.constraint = constraint;
  }

  public Kind kind() {
    return kind;
  }

  /** The table or relation that declares the rule. */
  public String table() {
    return table;
  }

  /** The name of the key, column or role that carries the rule. */
  public String constraint() {
    return constraint;
  }
}
