package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.SchemaInternals.ConditionImpl;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tree of a {@link Condition}, kept in a normal form: junctions are flat, constants are folded,
 * and a negation stands only directly above a leaf. Each rewrite holds in three-valued logic.
 */
public sealed interface Clause extends ConditionImpl {
  static Clause always() {
    return Junction.TRUE;
  }

  static Clause of(@Nullable Condition condition) {
    return Arguments.own(condition, Clause.class, "A condition", "Conditions");
  }

  static Clause compare(Term left, Comparison comparison, @Nullable Object operand) {
    return new Compare(left, comparison, Term.operand(operand, left));
  }

  static Clause in(Term left, Collection<?> values) {
    List<Object> constants = new ArrayList<>();
    boolean withNull = false;
    for (Object value : Require.given(values, "The list of an in condition")) {
      if (value == null) {
        withNull = true;
      } else if (Term.operand(value, left) instanceof Term.Constant constant) {
        constants.add(constant.value());
      } else {
        throw new InvalidInputException(
            "The list for " + left + " holds the expression " + value + "; use or(eq(...), ...)");
      }
    }
    return new In(left, constants, withNull);
  }

  static Clause contains(Term array, @Nullable Object element) {
    return new Contains(array, Term.operand(element, array));
  }

  static Clause has(String association, Condition condition, boolean withDeleted) {
    Clause inner = of(condition);
    return new Has(
        Require.given(association, "An association name"),
        inner,
        withDeleted,
        Arguments.deeper(inner.depth()));
  }

  /** The conjunction ({@code all}) or disjunction of conditions. */
  static Clause junction(boolean all, Condition... conditions) {
    List<Clause> parts = new ArrayList<>();
    int depth = 0;
    for (Condition condition : Require.given(conditions, "A condition")) {
      Clause clause = of(condition);
      if (clause instanceof Junction same && same.all() == all) {
        parts.addAll(same.parts());
        depth = Math.max(depth, same.depth() - 1);
      } else {
        parts.add(clause);
        depth = Math.max(depth, clause.depth());
      }
    }
    return parts.size() == 1 ? parts.get(0) : new Junction(all, parts, Arguments.deeper(depth));
  }

  static Clause not(Clause clause) {
    if (clause instanceof Not not) {
      return not.leaf();
    } else if (clause instanceof Compare compare) {
      return new Compare(compare.left(), compare.comparison().negated(), compare.right());
    } else if (clause instanceof Junction junction) {
      List<Clause> parts = new ArrayList<>();
      for (Clause part : junction.parts()) {
        parts.add(not(part));
      }
      return new Junction(!junction.all(), parts, junction.depth());
    }
    return new Not(clause);
  }

  default int depth() {
    return 0;
  }

  default Clause and(Condition other) {
    return isEmpty() ? of(other) : junction(true, this, other);
  }

  /** Whether this is the condition with no parts, which every row meets. */
  default boolean isEmpty() {
    return this instanceof Junction junction && junction.all() && junction.parts().isEmpty();
  }

  /** The parts that must all hold. */
  default List<Clause> conjuncts() {
    return this instanceof Junction junction && junction.all() ? junction.parts() : List.of(this);
  }

  /** The tests in this condition, without the junctions and negations above them. */
  default List<Clause> leaves() {
    if (this instanceof Junction junction) {
      List<Clause> leaves = new ArrayList<>();
      for (Clause part : junction.parts()) {
        leaves.addAll(part.leaves());
      }
      return leaves;
    }
    return List.of(this instanceof Not not ? not.leaf() : this);
  }

  /** Every term in this condition, at any depth, except those about the rows of an association. */
  default List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    for (Clause leaf : leaves()) {
      if (leaf instanceof Test test) {
        terms.addAll(test.left().flatten());
      }
      if (leaf instanceof Compare compare) {
        terms.addAll(compare.right().flatten());
      } else if (leaf instanceof Contains contains) {
        terms.addAll(contains.element().flatten());
      }
    }
    return terms;
  }

  /** This condition with each column replaced by what {@code meaning} gives for it. */
  default Clause substitute(Function<Term.Name, Term> meaning) {
    if (this instanceof Junction junction) {
      List<Clause> parts = new ArrayList<>();
      for (Clause part : junction.parts()) {
        parts.add(part.substitute(meaning));
      }
      return new Junction(junction.all(), parts, junction.depth());
    }
    if (!(this instanceof Test test)) {
      return this instanceof Not not ? new Not(not.leaf().substitute(meaning)) : this;
    }
    Term left = test.left().substitute(meaning);
    if (this instanceof Compare compare) {
      return new Compare(left, compare.comparison(), compare.right().substitute(meaning));
    } else if (this instanceof In in) {
      return new In(left, in.values(), in.withNull());
    } else if (this instanceof Contains contains) {
      return new Contains(left, contains.element().substitute(meaning));
    }
    return this instanceof Like like ? new Like(left, like.pattern()) : new IsNull(left);
  }

  /** A leaf that tests one value of the row. */
  sealed interface Test extends Clause {
    Term left();
  }

  /** Two values compared. */
  record Compare(Term left, Comparison comparison, Term right) implements Test {
    @Override
    public String toString() {
      return left + " " + comparison + " " + right;
    }
  }

  /** Membership in a list; {@code withNull} if the caller's list also held a null. */
  record In(Term left, List<Object> values, boolean withNull) implements Test {
    private static final int SHOWN = 5;

    @Override
    public String toString() {
      List<String> shown = new ArrayList<>();
      values.stream().limit(SHOWN).forEach(value -> shown.add(ValueText.of(value)));
      if (values.size() > SHOWN) {
        shown.add((values.size() - SHOWN) + " more");
      }
      if (withNull) {
        shown.add("null");
      }
      return left + " in (" + String.join(", ", shown) + ")";
    }
  }

  /** A match of text against a pattern. */
  record Like(Term left, LikePattern pattern) implements Test {
    @Override
    public String toString() {
      return left + (pattern.ignoresCase() ? " iLike " : " like ") + pattern;
    }
  }

  /** The absence of a value. */
  record IsNull(Term left) implements Test {
    @Override
    public String toString() {
      return left + " is null";
    }
  }

  /** Membership of an element in an array. */
  record Contains(Term left, Term element) implements Test {
    @Override
    public String toString() {
      return left + " contains " + element;
    }
  }

  /** The existence of an associated row that meets a condition. */
  record Has(String association, Clause condition, boolean withDeleted, int depth)
      implements Clause {
    @Override
    public String toString() {
      return "has(" + association + (condition.isEmpty() ? "" : ", " + condition) + ")";
    }
  }

  /** The negation of a leaf. */
  record Not(Clause leaf) implements Clause {
    @Override
    public int depth() {
      return leaf.depth();
    }

    @Override
    public String toString() {
      return "not (" + leaf + ")";
    }
  }

  /** All, or at least one, of the parts. */
  record Junction(boolean all, List<Clause> parts, int depth) implements Clause {
    private static final Junction TRUE = new Junction(true, List.of(), 1);

    @Override
    public String toString() {
      StringBuilder text = new StringBuilder();
      for (Clause part : parts) {
        text.append(text.isEmpty() ? "(" : all ? " and " : " or ").append(part);
      }
      return parts.isEmpty() ? String.valueOf(all) : text.append(')').toString();
    }
  }
}
