package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.query.TableSearch;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** One step of a plan. Each turns the matches so far into those that go on. */
public sealed interface Stage {
  /** Binds a variable to each of the given nodes that exists. */
  record Given(Variable variable, List<Object> nodes) implements Stage {
    @Override
    public String toString() {
      return variable + ": " + (nodes.size() == 1 ? nodes.get(0) : nodes.size() + " given nodes");
    }
  }

  /** Binds a variable to the rows that a key or an index of its table finds for a condition. */
  record Lookup(Variable variable, TableSearch search) implements Stage {
    @Override
    public String toString() {
      return variable
          + ": "
          + variable.types().get(0)
          + ", "
          + String.join(" ", search.plan().describe());
    }
  }

  /** Binds a variable to every node of its types. */
  record Every(Variable variable) implements Stage {
    @Override
    public String toString() {
      return variable
          + ": all of "
          + variable.types().stream().map(TypeDef::toString).collect(Collectors.joining(" and "));
    }
  }

  /** Walks one neighbour list. A variable that is already bound is compared instead of bound. */
  record Expand(Join join, boolean toBound, boolean linkBound) implements Stage {
    @Override
    public String toString() {
      return (toBound ? "check " + join.to() + " in " : join.to() + ": ") + join;
    }
  }

  /** Finds the nodes that are in the sorted neighbour lists of all the joins. */
  record Intersect(List<Join> joins, boolean toBound) implements Stage {
    @Override
    public String toString() {
      Variable to = joins.get(0).to();
      String lists = joins.stream().map(Join::toString).collect(Collectors.joining(" with "));
      return toBound ? "check " + to + " in " + lists : to + ": intersect " + lists;
    }
  }

  /** Keeps the matches in which a variable is of a type. */
  record OfType(Variable variable, TypeDef type) implements Stage {
    @Override
    public String toString() {
      return "filter " + variable + " is in " + type;
    }
  }

  /** Keeps the matches for which a condition is true. */
  record Filter(Clause condition, Map<String, Variable> scope) implements Stage {
    @Override
    public String toString() {
      return "filter " + condition;
    }
  }

  /** Runs other steps on each match; the slot {@code origin} tells their results apart. */
  record Nested(Nesting how, int origin, List<Stage> steps) implements Stage {
    @Override
    public String toString() {
      StringBuilder text = new StringBuilder(how.name().toLowerCase(Locale.ROOT));
      steps.forEach(step -> text.append(("\n" + step).replace("\n", "\n  ")));
      return text.toString();
    }
  }
}
