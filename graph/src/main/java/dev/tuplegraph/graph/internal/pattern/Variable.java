package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.Names;
import java.util.List;
import java.util.Map;

/**
 * A variable as one group of a pattern sees it.
 *
 * @param slot its place in a match, the same in every group
 * @param types what it can be, not counting subtypes
 */
public record Variable(String name, int slot, List<TypeDef> types) {
  /** The name of the variable that a name such as {@code a.city} starts with. */
  static String of(String dottedName) {
    int dot = dottedName.indexOf('.');
    return dot < 0 ? dottedName : dottedName.substring(0, dot);
  }

  /** The variable that a dotted name starts with, or an error that suggests the nearest. */
  public static Variable find(Map<String, Variable> scope, String dottedName) {
    Variable variable = scope.get(of(dottedName));
    if (variable == null) {
      throw Names.unknown("the pattern", "variable", of(dottedName), scope.keySet());
    }
    return variable;
  }

  @Override
  public String toString() {
    return name;
  }
}
