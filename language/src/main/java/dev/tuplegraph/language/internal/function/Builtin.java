package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.language.internal.value.ValueKind;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A scalar function.
 *
 * @param accepted for each argument, the kinds that it may have; the last entry also serves all
 *     later arguments
 * @param stable whether equal arguments give equal results throughout a statement
 */
public record Builtin(
    int minArguments,
    int maxArguments,
    List<Set<ValueKind>> accepted,
    ValueKind result,
    boolean stable,
    Body body) {

  /** Works out a result. It checks the types of the arguments itself, and may be given nulls. */
  @FunctionalInterface
  public interface Body {
    @Nullable Object apply(@Nullable Object[] arguments, CallContext context);
  }
}
