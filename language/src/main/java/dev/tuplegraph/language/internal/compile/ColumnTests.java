package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.language.internal.model.AnyType;
import dev.tuplegraph.language.internal.model.Ids;
import dev.tuplegraph.language.internal.model.PropertyTypes;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.value.ValueLimits;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Comparison;
import dev.tuplegraph.schema.internal.expr.LikePattern;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.expr.ValueList;
import dev.tuplegraph.schema.internal.type.TextType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * States a condition in the engine's own terms, by which it finds keys and indexes and tests whole
 * columns at once. The result is true wherever the condition is, and false in place of null.
 */
final class ColumnTests {
  private static final Term NO_VALUES = new Term.Constant(new ValueList(List.of(), false));
  private static final int LONGEST_PREFIX = 1000;
  private static final Map<Expr.Infix, Comparison> COMPARISONS =
      Map.of(
          Expr.Infix.EQUAL,
          Comparison.EQ,
          Expr.Infix.NOT_EQUAL,
          Comparison.NE,
          Expr.Infix.LESS,
          Comparison.LT,
          Expr.Infix.LESS_OR_EQUAL,
          Comparison.LTE,
          Expr.Infix.GREATER,
          Comparison.GT,
          Expr.Infix.GREATER_OR_EQUAL,
          Comparison.GTE);

  private final ExprBinder binder;
  private final Compilation compilation;
  private boolean exact = true;

  ColumnTests(ExprBinder binder) {
    this.binder = binder;
    this.compilation = binder.compilation();
  }

  /** Whether all that it has given is also false wherever the condition is not true. */
  boolean areExact() {
    return exact;
  }

  /** Null if the engine has no terms for the condition. */
  @Nullable Clause of(Expr condition) {
    if (condition instanceof Expr.Logic logic && logic.operator() != Expr.Connective.XOR) {
      List<Clause> parts =
          logic.operands().stream()
              .map(this::of)
              .takeWhile(Objects::nonNull)
              .map(Objects::requireNonNull)
              .toList();
      boolean usable =
          parts.size() == logic.operands().size()
              && parts.stream().allMatch(part -> part.depth() < Integer.SIZE);
      return usable
          ? Clause.junction(logic.operator() == Expr.Connective.AND, parts.toArray(Clause[]::new))
          : null;
    } else if (condition instanceof Expr.Unary unary
        && (unary.operator() == Expr.Prefix.IS_NULL
            || unary.operator() == Expr.Prefix.IS_NOT_NULL)) {
      Reference column = binder.bind(unary.operand()).facts().typed();
      Clause isNull = column == null ? null : new Clause.IsNull(column);
      return isNull == null || unary.operator() == Expr.Prefix.IS_NULL
          ? isNull
          : Clause.not(isNull);
    }
    return condition instanceof Expr.Binary binary ? binary(binary) : null;
  }

  private @Nullable Clause binary(Expr.Binary binary) {
    Bound left = binder.bind(binary.left());
    Bound right = binder.bind(binary.right());
    Comparison comparison = COMPARISONS.get(binary.operator());
    if (comparison != null && left.isConstant() != right.isConstant()) {
      return right.isConstant()
          ? withConstant(binary.left(), left, comparison, right)
          : withConstant(binary.right(), right, comparison.flipped(), left);
    } else if (comparison == Comparison.EQ && !left.isConstant()) {
      return joining(binary, left, right);
    } else if (comparison == Comparison.NE && areNodes(left, right)) {
      return new Clause.Compare(itself(left), comparison, itself(right));
    } else if (binary.operator() == Expr.Infix.IN) {
      return right.isConstant() ? among(binary.left(), left, right) : inArray(right, left);
    }
    return binary.operator() == Expr.Infix.STARTS_WITH && right.isConstant()
        ? beginning(left, right)
        : null;
  }

  private @Nullable Clause withConstant(
      Expr written, Bound subject, Comparison comparison, Bound constant) {
    Reference column = scalarColumn(subject);
    if (column == null) {
      return comparison == Comparison.EQ ? byIdentity(written, subject, constant, false) : null;
    }
    ColumnType<?> type = column.field().type();
    if (comparison == Comparison.EQ) {
      return equalTo(column, constant);
    }
    // The engine holds NaN to be the greatest float, and the language holds it to be unordered.
    exact &= PropertyTypes.kind(type) != ValueKind.FLOAT;
    Term operand =
        PropertyTypes.sortsAlike(type)
            ? compilation.operand(constant, (tuple, value) -> bound(type, value))
            : null;
    return operand == null ? null : new Clause.Compare(column, comparison, operand);
  }

  private @Nullable Clause equalTo(Reference column, Bound constant) {
    ColumnType<?> type = column.field().type();
    TypeDef owner =
        column.column() == null || column.variable().types().size() != 1
            ? null
            : column.variable().types().get(0);
    boolean isKey =
        owner instanceof TableDef table
            && table.primaryKey().size() == 1
            && table.primaryKey().get(0).name().equals(column.column());
    String root = owner == null ? "" : owner.root().name();
    Term operand =
        compilation.operand(
            constant,
            (tuple, value) -> {
              Object typed = PropertyTypes.equalTo(type, value);
              return typed != null && isKey ? NodeRef.of(root, typed) : typed;
            });
    if (operand != null) {
      return new Clause.Compare(isKey ? itself(column.variable()) : column, Comparison.EQ, operand);
    }
    // A constant that fails to be worked out is left to the row by row test, which raises that.
    Term none = compilation.operand(constant, (tuple, value) -> Boolean.TRUE);
    return none == null ? null : new Clause.In(column, NO_VALUES);
  }

  /** The operand for a range of a column, which for numbers need not be one of its values. */
  private static @Nullable Object bound(ColumnType<?> type, @Nullable Object value) {
    Object typed = PropertyTypes.equalTo(type, value);
    ValueKind own = PropertyTypes.kind(type);
    return typed == null
            && own == ValueKind.INTEGER
            && value instanceof Double number
            && Double.isFinite(number)
        ? value
        : typed;
  }

  private @Nullable Clause among(Expr written, Bound subject, Bound list) {
    Reference column = scalarColumn(subject);
    if (column == null) {
      return byIdentity(written, subject, list, true);
    }
    ColumnType<?> type = column.field().type();
    Term values =
        compilation.operand(
            list,
            (tuple, given) -> valueList(given, value -> PropertyTypes.equalTo(type, value), true));
    return values == null ? null : new Clause.In(column, values);
  }

  /**
   * Null unless it is a list of a size worth holding; and, unless they may be dropped, if an
   * element has no operand.
   */
  private static @Nullable ValueList valueList(
      @Nullable Object given, UnaryOperator<@Nullable Object> convert, boolean drops) {
    if (!(given instanceof List<?> list)) {
      return null;
    }
    ValueLimits.checkListSize(list.size());
    List<Object> values =
        list.stream().map(convert).filter(Objects::nonNull).map(Objects::requireNonNull).toList();
    return drops || values.size() == list.size() ? new ValueList(values, false) : null;
  }

  /** For {@code n = $node}, {@code id(n) = $id} and {@code elementId(n) IN $ids}. */
  private @Nullable Clause byIdentity(
      Expr written, Bound subject, Bound constant, boolean several) {
    boolean byId =
        written instanceof Expr.Call call
            && (call.name().equals("id") || call.name().equals("elementid"));
    Bound node = byId ? binder.bind(((Expr.Call) written).arguments().get(0)) : subject;
    if (!areNodes(node, node)) {
      return null;
    }
    ValueKind kind = subject.kind();
    Term operand =
        compilation.operand(
            constant,
            (tuple, given) -> {
              UnaryOperator<@Nullable Object> named =
                  value -> ValueKind.of(value) == kind ? Ids.nodeOf(tuple.view(), value) : null;
              return several ? valueList(given, named, false) : named.apply(given);
            });
    return operand == null
        ? null
        : several
            ? new Clause.In(itself(node), operand)
            : new Clause.Compare(itself(node), Comparison.EQ, operand);
  }

  private @Nullable Clause inArray(Bound array, Bound element) {
    Reference column = array.facts().typed();
    ColumnType<?> type =
        column == null ? null : Types.elementType(column.field().type()).orElse(null);
    Term operand =
        type == null || !element.isConstant()
            ? null
            : compilation.operand(element, (tuple, value) -> PropertyTypes.equalTo(type, value));
    return column == null || operand == null ? null : new Clause.Contains(column, operand);
  }

  private @Nullable Clause beginning(Bound subject, Bound prefix) {
    Reference column = scalarColumn(subject);
    if (column == null
        || !(column.field().type() instanceof TextType)
        || !PropertyTypes.sortsAlike(column.field().type())) {
      return null;
    }
    Term pattern =
        compilation.operand(
            prefix,
            (tuple, value) ->
                PropertyTypes.equalTo(Types.STRING, value) instanceof String text
                        && text.length() <= LONGEST_PREFIX
                    ? LikePattern.of(
                        text.replace("\\", "\\\\").replace("%", "\\%").replace("_", "\\_") + "%",
                        false)
                    : null);
    return pattern == null ? null : new Clause.Like(column, false, pattern);
  }

  /** An equality of two values of rows, in a form that the engine can look up or hash. */
  private @Nullable Clause joining(Expr.Binary binary, Bound left, Bound right) {
    if (areNodes(left, right)) {
      return new Clause.Compare(itself(left), Comparison.EQ, itself(right));
    } else if (!Collections.disjoint(left.reads(), right.reads())) {
      return null;
    }
    Reference first = scalarColumn(left);
    Reference second = scalarColumn(right);
    if (first != null
        && second != null
        && first.field().type().name().equals(second.field().type().name())) {
      exact &= PropertyTypes.kind(first.field().type()) != ValueKind.FLOAT;
      return new Clause.Compare(first, Comparison.EQ, second);
    }
    // The later variable is the likelier to be looked up.
    boolean byFirst =
        first != null && (second == null || first.variable().slot() > second.variable().slot());
    Reference column = byFirst ? first : second;
    if (column == null) {
      exact = false;
      return new Clause.Compare(
          left.as(binary.left().at().text(), AnyType.ANY, left.reader()),
          Comparison.EQ,
          right.as(binary.right().at().text(), AnyType.ANY, right.reader()));
    }
    Bound other = byFirst ? right : left;
    ColumnType<?> type = column.field().type();
    String text = (byFirst ? binary.right() : binary.left()).at().text();
    return new Clause.Compare(
        column,
        Comparison.EQ,
        other.as(text, type, tuple -> PropertyTypes.equalTo(type, other.read(tuple))));
  }

  private static @Nullable Reference scalarColumn(Bound value) {
    Reference typed = value.facts().typed();
    return typed != null && PropertyTypes.kind(typed.field().type()) != ValueKind.ANY
        ? typed
        : null;
  }

  private static boolean areNodes(Bound first, Bound second) {
    return Stream.of(first, second)
        .allMatch(each -> each.kind() == ValueKind.NODE && each.facts().entity() != null);
  }

  private Reference itself(Bound node) {
    return itself(Objects.requireNonNull(node.facts().entity()));
  }

  private Reference itself(Variable node) {
    return Reference.toNode(node.name(), node, RowTypes.of(compilation.model.catalog()));
  }
}
