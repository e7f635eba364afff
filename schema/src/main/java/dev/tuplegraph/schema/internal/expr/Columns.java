package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.TupleGraphException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What names mean in a source of rows. Each name is resolved once, while compiling.
 *
 * @param <R> the source's rows
 */
public interface Columns<R> {
  /**
   * Resolves a name, which may be dotted.
   *
   * @throws TupleGraphException if there is no such column
   */
  Field<R> field(String name);

  /** The source as messages name it, such as {@code table 'person'}. */
  String describe();

  /** Resolves {@code has(association, condition)}. */
  default Predicate<R> has(Clause.Has clause) {
    throw new InvalidInputException(
        clause + " cannot be used on " + describe() + "; use it in a table query");
  }

  /** The field that already holds the value of a whole term, if the source has one. */
  default @Nullable Field<R> precomputed(Term term) {
    return null;
  }
}
