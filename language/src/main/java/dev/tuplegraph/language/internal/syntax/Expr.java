package dev.tuplegraph.language.internal.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An expression. Brackets leave no trace, and a chain of comparisons is their conjunction. */
public sealed interface Expr {

  Place at();

  /** Operators with one operand. */
  enum Prefix {
    NOT,
    MINUS,
    PLUS,
    IS_NULL,
    IS_NOT_NULL
  }

  /** Operators with two operands. */
  enum Infix {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MODULO,
    POWER,
    CONCATENATE,
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    IN,
    STARTS_WITH,
    ENDS_WITH,
    CONTAINS,
    MATCHES
  }

  /** Operators that join any number of booleans. */
  enum Connective {
    AND,
    OR,
    XOR
  }

  /** How many elements of a list must meet a condition. */
  enum Quantifier {
    ALL,
    ANY,
    NONE,
    SINGLE
  }

  /** What is taken of a subquery's rows. */
  enum Yield {
    EXISTS,
    COUNT,
    COLLECT
  }

  /** Null, a {@code Boolean}, {@code Long}, {@code Double} or {@code String}. */
  record Literal(Place at, @Nullable Object value) implements Expr {}

  /** {@code $name}. */
  record Parameter(Place at, String name) implements Expr {}

  /** A variable. */
  record Name(Place at, String name) implements Expr {}

  /** {@code subject.key}. */
  record Property(Place at, Expr subject, String key) implements Expr {}

  /** {@code subject[index]}. */
  record Index(Place at, Expr subject, Expr index) implements Expr {}

  /** {@code subject[from..to]}. */
  record Slice(Place at, Expr subject, @Nullable Expr from, @Nullable Expr to) implements Expr {}

  /** An operator and its operand. */
  record Unary(Place at, Prefix operator, Expr operand) implements Expr {}

  /** An operator and its two operands. */
  record Binary(Place at, Infix operator, Expr left, Expr right) implements Expr {}

  /** Two or more booleans joined by one operator. */
  record Logic(Place at, Connective operator, List<Expr> operands) implements Expr {}

  /** {@code [a, b]}. */
  record ListOf(Place at, List<Expr> elements) implements Expr {}

  /** {@code {a: 1}}, in the order written. */
  record MapOf(Place at, Map<String, Expr> entries) implements Expr {}

  /**
   * {@code n {.*, .a, b, c: 1}}, with {@code .a} and {@code b} spelt out as entries.
   *
   * @param all whether it has {@code .*}
   */
  record MapProjection(Place at, Expr subject, boolean all, Map<String, Expr> entries)
      implements Expr {}

  /** {@code CASE}. One with a subject has a comparison with that in each condition. */
  record Case(Place at, List<Expr> conditions, List<Expr> results, @Nullable Expr otherwise)
      implements Expr {}

  /** A function or an aggregate, whose name is in lower case, with its dots. */
  record Call(Place at, String name, boolean distinct, List<Expr> arguments) implements Expr {}

  /** {@code count(*)}. */
  record CountAll(Place at) implements Expr {}

  /** {@code subject:A|B}. */
  record HasLabels(Place at, Expr subject, Labels labels) implements Expr {}

  /** {@code [variable IN list WHERE where | result]}. */
  record Comprehension(
      Place at, String variable, Expr list, @Nullable Expr where, @Nullable Expr result)
      implements Expr {}

  /** {@code all(variable IN list WHERE where)} and its like. */
  record Quantified(Place at, Quantifier quantifier, String variable, Expr list, Expr where)
      implements Expr {}

  /** {@code reduce(total = initial, variable IN list | step)}. */
  record Reduce(Place at, String total, Expr initial, String variable, Expr list, Expr step)
      implements Expr {}

  /**
   * {@code EXISTS {...}} and its like. A bare pattern inside is a {@code MATCH}, and a pattern
   * comprehension is a {@code COLLECT} of a {@code MATCH} and a {@code RETURN}.
   */
  record Subquery(Place at, Yield yields, QueryTree query) implements Expr {}

  /** A pattern that stands as a condition, and so may define no variable. */
  record PatternTest(Place at, PathPattern pattern) implements Expr {}
}
