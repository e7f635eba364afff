package dev.tuplegraph.language.internal.function;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The scalar functions, by their names in lower case. */
public final class Builtins {
  private static final Map<String, Builtin> ALL = all();

  private Builtins() {}

  public static @Nullable Builtin find(String lowerCaseName) {
    return ALL.get(lowerCaseName);
  }

  /** In alphabetical order. */
  public static Set<String> names() {
    return Collections.unmodifiableSet(new TreeSet<>(ALL.keySet()));
  }

  private static Map<String, Builtin> all() {
    FunctionTable table = new FunctionTable();
    ConversionFunctions.addTo(table);
    ListFunctions.addTo(table);
    MathFunctions.addTo(table);
    TemporalFunctions.addTo(table);
    TextFunctions.addTo(table);
    return table.functions();
  }
}
