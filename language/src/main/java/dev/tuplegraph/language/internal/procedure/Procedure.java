package dev.tuplegraph.language.internal.procedure;

import dev.tuplegraph.language.internal.model.Execution;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A source of rows that reads and never writes.
 *
 * @param parameters the names of its arguments, of which the first {@code required} must be given
 * @param body gives a list of values for each row, in the order of the outputs
 */
public record Procedure(
    String name,
    List<String> parameters,
    int required,
    List<String> outputs,
    BiFunction<Execution, List<@Nullable Object>, List<? extends List<?>>> body) {

  /** Such as {@code algo.pageRank(label, types[, damping]) YIELD node, score}. */
  public String signature() {
    StringBuilder text =
        new StringBuilder(name + "(" + String.join(", ", parameters.subList(0, required)));
    parameters
        .subList(required, parameters.size())
        .forEach(optional -> text.append("[, ").append(optional).append(']'));
    return text + ") YIELD " + String.join(", ", outputs);
  }
}
