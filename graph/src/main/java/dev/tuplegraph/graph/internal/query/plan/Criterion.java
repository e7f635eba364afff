package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Compiler;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One of the conditions that must all hold, with its names resolved, and compiled.
 *
 * @param variables those that it reads
 * @param sides for an {@code or} that reaches through an association, the criteria of each side
 * @param column the one whose value alone decides it, if there is such a column
 */
public record Criterion(
    Clause clause,
    Predicate<Tuple> predicate,
    Set<Variable> variables,
    List<List<Criterion>> sides,
    @Nullable StoredColumn column) {
  /** A longer {@code or} is not split. */
  private static final int MAX_SIDES = 16;

  public static Criterion of(Clause resolved, Compiler<Tuple> compiler) {
    Criterion whole = unsplit(resolved, compiler);
    if (!(resolved instanceof Clause.Junction or)
        || or.all()
        || or.parts().size() > MAX_SIDES
        || whole.derivedVariables() == 0) {
      return whole;
    }
    return new Criterion(
        resolved,
        whole.predicate,
        whole.variables,
        or.parts().stream()
            .map(side -> side.conjuncts().stream().map(part -> unsplit(part, compiler)).toList())
            .toList(),
        null);
  }

  private static Criterion unsplit(Clause resolved, Compiler<Tuple> compiler) {
    return new Criterion(
        resolved,
        compiler.predicate(resolved),
        Reference.variablesOf(resolved.terms()),
        List.of(),
        StoredColumn.deciding(resolved));
  }

  /** The same criteria, first those that read no further nodes. */
  public static List<Criterion> cheapFirst(List<Criterion> criteria) {
    return criteria.stream().sorted(Comparator.comparingLong(Criterion::derivedVariables)).toList();
  }

  /** The criteria as one condition, with the constants of a run. */
  public static String describe(List<Criterion> criteria, Inputs inputs) {
    return criteria.stream()
        .map(each -> inputs.restore(each.clause).toString())
        .collect(Collectors.joining(" and "));
  }

  /** The variables that stages must fill before it can be tested. */
  public Set<Variable> roots() {
    return Reference.rootsOf(clause.terms());
  }

  /** Whether one variable's node is all that it needs. */
  public boolean isAbout(Variable variable) {
    return variables.stream().allMatch(each -> each.comesFrom(variable));
  }

  private long derivedVariables() {
    return variables.stream().filter(variable -> variable.derivation() != null).count();
  }
}
