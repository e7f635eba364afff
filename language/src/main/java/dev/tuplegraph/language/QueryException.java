package dev.tuplegraph.language;

import dev.tuplegraph.core.TupleGraphException;

/**
 * A statement that cannot be understood or carried out. The message gives the place in the text,
 * the cause and the mend. A broken constraint, a timeout and a limit keep their usual exceptions.
 */
public final class QueryException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  /** What is wrong. */
  public enum Fault {
    /** The text is not in the grammar. */
    SYNTAX,
    /** Its parts do not fit together, as with a variable that nothing defines. */
    MEANING,
    /** A write names something that the schema lacks. */
    UNKNOWN_NAME,
    /** A parameter has no value. */
    MISSING_PARAMETER,
    /** A value is of a type that the operation does not take. */
    TYPE,
    /** A value is of the right type but cannot be used, as with a zero divisor. */
    VALUE,
    /** A node or relationship has been deleted, or cannot be while it has relationships. */
    DELETION,
    /** The statement writes, and may only read. */
    READ_ONLY,
    /** The syntax is valid, but tuplegraph does not carry it out. */
    UNSUPPORTED
  }

  private final Fault fault;
  private final String reason;
  private final int line;
  private final int column;

  /** Lines and columns count from 1. Both are 0 for an error that has no place in the text. */
  public QueryException(Fault fault, String reason, int line, int column) {
    super(line == 0 ? reason : "Line " + line + ", column " + column + ": " + reason);
    this.fault = fault;
    this.reason = reason;
    this.line = line;
    this.column = column;
  }

  public Fault fault() {
    return fault;
  }

  /** The message without its place. */
  public String reason() {
    return reason;
  }

  /** The line of the text, from 1; or 0 if the error has no place there. */
  public int line() {
    return line;
  }

  /** The character in that line, counted in code points from 1; or 0. */
  public int column() {
    return column;
  }
}
