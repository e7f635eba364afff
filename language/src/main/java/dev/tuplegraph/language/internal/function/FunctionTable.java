package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.language.internal.value.ValueErrors;
import dev.tuplegraph.language.internal.value.ValueKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects functions, and gives each the checks that its declaration implies. */
final class FunctionTable {
  static final Set<ValueKind> ANYTHING = Set.of();
  static final Set<ValueKind> TEXT = Set.of(ValueKind.STRING);
  static final Set<ValueKind> WHOLE = Set.of(ValueKind.INTEGER);
  static final Set<ValueKind> NUMERIC =
      Set.of(ValueKind.INTEGER, ValueKind.FLOAT, ValueKind.DECIMAL);
  static final Set<ValueKind> SEQUENCE = Set.of(ValueKind.LIST);

  private final Map<String, Builtin> functions = new HashMap<>();

  /** A body that is given no nulls, and only arguments of the declared kinds. */
  @FunctionalInterface
  interface StrictBody {
    @Nullable Object apply(Object[] arguments, CallContext context);
  }

  /** Starts a function with an argument for each set of kinds. An empty set takes any kind. */
  @SafeVarargs
  final Declaration declare(String name, ValueKind result, Set<ValueKind>... accepted) {
    List<Set<ValueKind>> kinds = new ArrayList<>();
    for (Set<ValueKind> each : accepted) {
      kinds.add(each.isEmpty() ? each : Collections.unmodifiableSet(EnumSet.copyOf(each)));
    }
    return new Declaration(name, result, List.copyOf(kinds));
  }

  Map<String, Builtin> functions() {
    return functions;
  }

  /** A function that has no body yet. */
  final class Declaration {
    private final String name;
    private final ValueKind result;
    private final List<Set<ValueKind>> accepted;
    private int required;
    private boolean stable = true;

    private Declaration(String name, ValueKind result, List<Set<ValueKind>> accepted) {
      this.name = name;
      this.result = result;
      this.accepted = accepted;
      required = accepted.size();
    }

    /** Only so many of the arguments must be given. */
    Declaration requiring(int arguments) {
      required = arguments;
      return this;
    }

    Declaration unstable() {
      stable = false;
      return this;
    }

    /** Finishes a function whose result is null if any argument is. */
    @SuppressWarnings("NullAway") // The body is called only if the array holds no null.
    void strict(StrictBody body) {
      lenient((arguments, context) -> check(arguments) ? body.apply(arguments, context) : null);
    }

    /** As {@link #strict}, for a function of one argument. */
    void unary(Function<Object, @Nullable Object> body) {
      strict((arguments, context) -> body.apply(arguments[0]));
    }

    /** Finishes a function that deals with nulls and types itself. */
    void lenient(Builtin.Body body) {
      List<Set<ValueKind>> kinds = accepted.isEmpty() ? List.of(ANYTHING) : accepted;
      functions.put(
          name.toLowerCase(Locale.ROOT),
          new Builtin(required, accepted.size(), kinds, result, stable, body));
    }

    /** Whether no argument is null. */
    private boolean check(@Nullable Object[] arguments) {
      boolean complete = true;
      for (int i = 0; i < arguments.length; i++) {
        if (arguments[i] == null) {
          complete = false;
        } else if (!accepted.get(i).isEmpty()
            && !accepted.get(i).contains(ValueKind.of(arguments[i]))) {
          String subject = accepted.size() == 1 ? "The argument" : "Argument " + (i + 1);
          throw ValueErrors.expected(
              subject + " of " + name + "()", describe(accepted.get(i)), arguments[i]);
        }
      }
      return complete;
    }
  }

  private static String describe(Set<ValueKind> kinds) {
    if (kinds.equals(NUMERIC)) {
      return ValueKind.NUMBER.toString();
    }
    List<String> names = kinds.stream().sorted().map(ValueKind::toString).toList();
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " or " + names.get(last);
  }
}
