package dev.tuplegraph.language.internal.front;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.graph.internal.query.run.Guard;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.Shown;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.value.JavaValues;
import dev.tuplegraph.schema.internal.draft.Names;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a caller has given for a statement. Nobody changes its map. */
record Settings(
    Map<String, @Nullable Object> parameters, boolean grows, boolean onlyReads, Guard guard) {
  static final Settings NONE = new Settings(Map.of(), false, false, Guard.ON_INTERRUPT);

  Settings with(Map<String, ? extends @Nullable Object> more) {
    Map<String, @Nullable Object> all = new HashMap<>(parameters);
    more.forEach((name, value) -> all.put(Require.given(name, "The name of a parameter"), value));
    return new Settings(all, grows, onlyReads, guard);
  }

  Settings with(Guard other) {
    return new Settings(parameters, grows, onlyReads, other);
  }

  void require(String name, Place at) {
    if (!parameters.containsKey(name)) {
      throw at.error(
          QueryException.Fault.MISSING_PARAMETER,
          "The parameter $"
              + name
              + " has no value"
              + (parameters.isEmpty() ? "; give it one" : Names.hint(name, parameters.keySet())));
    }
  }

  /** The parameters as values of the language. */
  Map<String, @Nullable Object> parametersFor(GraphView view) {
    Map<String, @Nullable Object> converted = null;
    for (Map.Entry<String, @Nullable Object> given : parameters.entrySet()) {
      Object value = given.getValue();
      if (!(value == null || value instanceof Long || value instanceof String)) {
        converted = converted != null ? converted : new HashMap<>(parameters);
        try {
          converted.put(
              given.getKey(),
              JavaValues.toLanguage(value, other -> Shown.given(view.rows().types(), other)));
        } catch (QueryException e) {
          throw new QueryException(
              e.fault(), "The parameter $" + given.getKey() + ": " + e.reason(), 0, 0);
        }
      }
    }
    return converted != null ? converted : parameters;
  }
}
