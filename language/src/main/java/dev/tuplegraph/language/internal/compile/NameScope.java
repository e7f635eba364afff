package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.Trees;
import dev.tuplegraph.schema.internal.draft.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The variables that a clause or an expression can see. */
final class NameScope {
  /** Those that a star stands for, and that a projection drops. */
  final Map<String, Bound> names = new LinkedHashMap<>();

  /** Those of the query around a subquery, which stay visible throughout that. */
  final Map<String, Bound> outer = new HashMap<>();

  /** Expressions that a projection has worked out, whose own variables may be gone. */
  final Map<Expr, Bound> known = new HashMap<>();

  /** The variables that an aggregation or a DISTINCT has just dropped, for messages. */
  final Set<String> dropped = new HashSet<>();

  @Nullable Bound find(String name) {
    Bound own = names.get(name);
    return own != null ? own : outer.get(name);
  }

  Bound get(Place at, String name) {
    Bound found = find(name);
    if (found != null) {
      return found;
    } else if (dropped.contains(name)) {
      throw at.error(
          QueryException.Fault.MEANING,
          "'%s' has no one value after an aggregate or DISTINCT; project it as a column of its own, or aggregate it"
              .formatted(name));
    }
    List<String> visible =
        Stream.concat(names.keySet().stream(), outer.keySet().stream())
            .filter(each -> !isUnnamed(each))
            .toList();
    throw at.error(
        QueryException.Fault.MEANING,
        "The variable '" + name + "' is not defined" + Names.hint(name, visible));
  }

  /** Adds a variable whose name must be new. */
  void define(Place at, String name, Bound value) {
    requireNew(at, name);
    names.put(name, value);
  }

  void requireNew(Place at, String name) {
    if (find(name) != null) {
      throw at.error(
          QueryException.Fault.MEANING,
          "The variable '" + name + "' is defined already; choose another name");
    }
  }

  /** The name of a part of a pattern that has none, which no text can spell. */
  static String unnamed(int number) {
    return "\0" + number;
  }

  static boolean isUnnamed(String name) {
    return name.startsWith("\0");
  }

  NameScope copy() {
    NameScope copy = emptied();
    copy.names.putAll(names);
    copy.known.putAll(known);
    copy.dropped.addAll(dropped);
    return copy;
  }

  /** What is left after a projection, before its columns are added. */
  NameScope emptied() {
    NameScope empty = new NameScope();
    empty.outer.putAll(outer);
    return empty;
  }

  /** The scope of a subquery that sees all of this one. */
  NameScope inside() {
    NameScope inner = emptied();
    inner.outer.putAll(names);
    return inner;
  }

  /** This scope with a variable that hides any other of its name. */
  NameScope with(String name, Bound value) {
    NameScope wider = copy();
    wider.names.put(name, value);
    wider
        .known
        .keySet()
        .removeIf(
            expression ->
                Trees.names(expression).contains(name)
                    || !TreeFacts.aggregates(expression).isEmpty());
    return wider;
  }
}
