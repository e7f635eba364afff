package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One level of a pattern, with its names resolved.
 *
 * @param required the variables that its own nodes and joins mention
 * @param scope those, the ones from outside, and the ones that its optional parts add
 * @param typed the variables whose type it states
 * @param origin for an inner group, the slot that says which outer match a match extends
 */
record Group(
    Nesting how,
    List<Variable> required,
    Map<String, Variable> scope,
    Map<Variable, List<TypeDef>> typed,
    List<Join> joins,
    List<Clause> conditions,
    List<Inner> inner,
    int origin) {
  /** A group inside another, and the names of the outer variables that it uses. */
  record Inner(Group group, Set<String> shared) {}

  /** The names of the variables that a condition uses. */
  static Set<String> variablesOf(Clause condition) {
    Set<String> names = new LinkedHashSet<>();
    for (Term term : condition.terms()) {
      if (term instanceof Term.Name name) {
        names.add(Variable.of(name.name()));
      }
    }
    return names;
  }

  /** The names of all variables that it or an inner group mentions. */
  Set<String> mentioned() {
    Set<String> names = new HashSet<>();
    required.forEach(variable -> names.add(variable.name()));
    conditions.forEach(condition -> names.addAll(variablesOf(condition)));
    inner.forEach(part -> names.addAll(part.shared));
    return names;
  }
}
