package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.type.ArrayType;
import dev.tuplegraph.schema.internal.type.TextType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Compiles conditions. Since negations stand only above leaves, unknown can count as false from the
 * leaves up; a negated leaf accepts the rows for which it is false, not merely those it rejects.
 */
final class Predicates<R> {
  private final Compiler<R> compiler;

  Predicates(Compiler<R> compiler) {
    this.compiler = compiler;
  }

  Predicate<R> compile(Clause clause) {
    if (clause instanceof Clause.Junction junction) {
      List<Predicate<R>> parts = new ArrayList<>();
      for (Clause part : junction.parts()) {
        parts.add(compile(part));
      }
      boolean all = junction.all();
      return row -> {
        for (int i = 0; i < parts.size(); i++) {
          if (parts.get(i).test(row) != all) {
            return !all;
          }
        }
        return all;
      };
    }
    return clause instanceof Clause.Not not ? leaf(not.leaf(), false) : leaf(clause, true);
  }

  /** Accepts the rows for which a leaf has the truth value {@code wanted}. */
  private Predicate<R> leaf(Clause clause, boolean wanted) {
    if (clause instanceof Clause.Compare compare) {
      return compare(compare);
    } else if (clause instanceof Clause.In in) {
      return in(in, wanted);
    } else if (clause instanceof Clause.Like like) {
      Field<R> text = compiler.text(like.left(), like);
      return known(text, value -> like.pattern().matches((String) value) == wanted);
    } else if (clause instanceof Clause.IsNull test) {
      Field<R> field = compiler.field(test.left());
      return row -> (field.read(row) == null) == wanted;
    } else if (clause instanceof Clause.Contains contains) {
      return contains(contains, wanted);
    }

    Predicate<R> found = compiler.columns().has((Clause.Has) clause);
    return wanted ? found : found.negate();
  }

  private Predicate<R> compare(Clause.Compare clause) {
    Field<R> left = compiler.field(clause.left());
    Field<R> right = operand(left.type(), clause.right(), clause);
    Comparison comparison = clause.comparison();
    boolean equality = comparison == Comparison.EQ || comparison == Comparison.NE;
    Comparator<Object> order =
        equality ? equality(left.type()) : ValueOrder.of(left.type(), clause.left());
    return row -> {
      Object a = left.read(row);
      Object b = a == null ? null : right.read(row);
      return b != null && comparison.holds(order.compare(a, b));
    };
  }

  private Predicate<R> in(Clause.In clause, boolean wanted) {
    Field<R> field = compiler.field(clause.left());
    UnaryOperator<Object> identity = ValueOrder.identity(field.type());
    Set<Object> members = new HashSet<>();
    for (Object constant : clause.values()) {
      Object value = compiler.checked(clause, () -> Operands.exact(field.type(), constant));
      if (value != null) {
        members.add(identity.apply(value));
      }
    }
    if (clause.withNull() ? !wanted : clause.values().isEmpty()) {
      boolean result = !wanted && !clause.withNull();
      return row -> result;
    }
    return known(field, value -> members.contains(identity.apply(value)) == wanted);
  }

  private Predicate<R> contains(Clause.Contains clause, boolean wanted) {
    Field<R> array = compiler.field(clause.left());
    if (!(array.type() instanceof ArrayType<?> type)) {
      throw compiler.refuse(
          clause, "its type is " + array.type().name() + ", not an array; for text use like");
    }
    Field<R> element = operand(type.element(), clause.element(), clause);
    Comparator<Object> order = equality(type.element());
    return row -> {
      Object sought = element.read(row);
      if (sought == null || !(array.read(row) instanceof List<?> elements)) {
        return false;
      }
      for (Object each : elements) {
        if (order.compare(each, sought) == 0) {
          return wanted;
        }
      }
      return !wanted;
    };
  }

  /** Compiles a term that is compared with values of the given type. */
  private Field<R> operand(ColumnType<?> type, Term term, Clause user) {
    if (term.bare() instanceof Term.Constant constant) {
      Object exact = compiler.checked(user, () -> Operands.exact(type, constant.value()));
      Object value = exact != null ? exact : constant.value();
      return new Field<>(type, row -> value);
    }
    Field<R> field = compiler.field(term);
    boolean numbers = Numeric.of(type) != null && Numeric.of(field.type()) != null;
    if (!numbers && !Compiler.areAlike(type, field.type())) {
      throw compiler.refuse(
          user, type.name() + " and " + field.type().name() + " do not compare; cast one side");
    }
    return field;
  }

  /** Gives zero exactly for equal values, also for a type that has no order. */
  private static Comparator<Object> equality(ColumnType<?> type) {
    if (type.keyForm().isPresent() && !(type instanceof TextType)) {
      return ValueOrder.of(type, type.name());
    }
    UnaryOperator<Object> identity = ValueOrder.identity(type);
    return (a, b) -> identity.apply(a).equals(identity.apply(b)) ? 0 : 1;
  }

  private Predicate<R> known(Field<R> field, Predicate<Object> test) {
    return row -> {
      Object value = field.read(row);
      return value != null && test.test(value);
    };
  }
}
