package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.language.internal.model.Entities;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.model.GraphModel;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Labels;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds expressions in one scope. */
record ExprBinder(Compilation compilation, NameScope scope) {

  Bound bind(Expr expression) {
    if (expression instanceof Expr.Name name) {
      return compilation.use(scope.get(name.at(), name.name()));
    }
    Bound known = scope.known.isEmpty() ? null : scope.known.get(expression);
    if (known != null) {
      return compilation.use(known);
    } else if (expression instanceof Expr.Literal literal) {
      return Bound.constant(literal.value());
    } else if (expression instanceof Expr.Parameter parameter) {
      String name = parameter.name();
      compilation.parameters.putIfAbsent(name, parameter.at());
      return Bound.of(ValueKind.ANY, tuple -> Execution.of(tuple).parameter(name))
          .with(Bound.constant(null).facts());
    } else if (expression instanceof Expr.Property property) {
      return PropertyBinder.bind(
          compilation, compilation.asStored(bind(property.subject())), property);
    }
    Bound value = compound(expression).at(expression.at());
    // A write may change what a constant reads of a node that is a parameter.
    return value.isConstant() && !compilation.writes ? value.once() : value;
  }

  /** Binds an expression, and refuses it if it cannot be of one of some kinds. */
  Bound bind(Expr expression, ValueKind... kinds) {
    return bind(expression).expecting(expression.at(), kinds);
  }

  /** Binds an expression whose reader gives a boolean or null, or throws. */
  Bound condition(Expr expression) {
    Bound value = bind(expression, ValueKind.BOOLEAN);
    if (value.kind() == ValueKind.BOOLEAN) {
      return value;
    }
    Function<Tuple, @Nullable Object> checked =
        tuple -> {
          Object truth = value.read(tuple);
          if (truth != null && !(truth instanceof Boolean)) {
            throw Entities.expected("a boolean", truth);
          }
          return truth;
        };
    return Bound.of(ValueKind.BOOLEAN, checked, value).at(expression.at());
  }

  List<Bound> bindAll(Collection<Expr> expressions) {
    List<Bound> all = new ArrayList<>(expressions.size());
    expressions.forEach(each -> all.add(bind(each)));
    return all;
  }

  private Bound compound(Expr expression) {
    if (expression instanceof Expr.Unary unary) {
      return new OperatorBinder(this).unary(unary);
    } else if (expression instanceof Expr.Binary binary) {
      return new OperatorBinder(this).binary(binary);
    } else if (expression instanceof Expr.Logic logic) {
      return new OperatorBinder(this).logic(logic);
    } else if (expression instanceof Expr.Case choice) {
      return new OperatorBinder(this).choice(choice);
    } else if (expression instanceof Expr.Call || expression instanceof Expr.CountAll) {
      return new CallBinder(this).bind(expression);
    } else if (expression instanceof Expr.Comprehension comprehension) {
      return new LoopBinder(this).comprehension(comprehension);
    } else if (expression instanceof Expr.Quantified quantified) {
      return new LoopBinder(this).quantified(quantified);
    } else if (expression instanceof Expr.Reduce reduce) {
      return new LoopBinder(this).reduce(reduce);
    } else if (expression instanceof Expr.Subquery || expression instanceof Expr.PatternTest) {
      return new SubqueryBinder(compilation, scope).bind(expression);
    } else if (expression instanceof Expr.HasLabels test) {
      return hasLabels(bind(test.subject(), ValueKind.NODE, ValueKind.RELATIONSHIP), test.labels());
    }
    return new ContainerBinder(this).bind(expression);
  }

  private Bound hasLabels(Bound subject, Labels labels) {
    GraphModel model = compilation.model;
    for (Labels.Named label : labels.names()) {
      if (model.catalog().findType(label.name()) == null
          && !model.typeNames().contains(label.name())) {
        compilation.warn(label.at(), "label", label.name(), model.labelNames());
      }
    }
    Variable node = subject.kind() == ValueKind.NODE ? subject.facts().entity() : null;
    if (node == null) {
      return subject.map(
          ValueKind.BOOLEAN,
          (tuple, value) -> labels.accepts(Entities.labels(tuple.view(), value)));
    }
    // A node has the labels of the types that it is of, which the engine can tell without reading
    // it.
    List<TypeDef> named =
        labels.isConjunction()
            ? labels.names().stream()
                .map(label -> model.catalog().findType(label.name()))
                .filter(Objects::nonNull)
                .toList()
            : List.of();
    if (named.size() == 1 && labels.names().size() == 1) {
      return Bound.of(
          ValueKind.BOOLEAN,
          tuple -> tuple.number(node) < 0 ? null : tuple.isOf(node, named.get(0)),
          subject);
    }
    return Bound.of(
        ValueKind.BOOLEAN,
        tuple -> {
          StoredNode stored = tuple.node(node);
          return stored == null ? null : labels.accepts(model.labels(stored.rowType().def()));
        },
        subject);
  }
}
