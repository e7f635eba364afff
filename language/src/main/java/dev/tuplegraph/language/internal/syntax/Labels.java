package dev.tuplegraph.language.internal.syntax;

import java.util.Collection;
import java.util.List;

/** A condition on the labels of a node, or on the type of a relationship. */
public sealed interface Labels {

  /** One label. */
  record Named(Place at, String name) implements Labels {}

  /** {@code %}: any label at all. */
  record Any() implements Labels {}

  /** {@code !A}. */
  record Not(Labels operand) implements Labels {}

  /** {@code A:B} and {@code A&B} if {@code all}, and otherwise {@code A|B}. */
  record Several(boolean all, List<Labels> operands) implements Labels {}

  /** Whether something with these labels meets it. */
  default boolean accepts(Collection<String> labels) {
    if (this instanceof Several several) {
      for (Labels operand : several.operands) {
        if (operand.accepts(labels) != several.all) {
          return !several.all;
        }
      }
      return several.all;
    } else if (this instanceof Not not) {
      return !not.operand.accepts(labels);
    }
    return this instanceof Named named ? labels.contains(named.name) : !labels.isEmpty();
  }

  /** The labels that it mentions. */
  default List<Named> names() {
    if (this instanceof Several several) {
      return several.operands.stream().flatMap(operand -> operand.names().stream()).toList();
    } else if (this instanceof Not not) {
      return not.operand.names();
    }
    return this instanceof Named named ? List.of(named) : List.of();
  }

  /** Whether it only asks for all of its {@link #names}. */
  default boolean isConjunction() {
    return this instanceof Named
        || (this instanceof Several several
            && several.all
            && several.operands.stream().allMatch(Labels::isConjunction));
  }
}
