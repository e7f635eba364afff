package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.function.Aggregates;
import dev.tuplegraph.language.internal.function.Builtin;
import dev.tuplegraph.language.internal.function.Builtins;
import dev.tuplegraph.language.internal.model.Entities;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.model.Ids;
import dev.tuplegraph.language.internal.procedure.Procedures;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.draft.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Binds calls of functions. */
record CallBinder(ExprBinder binder) {
  private static final ValueKind[] ENTITY = {ValueKind.NODE, ValueKind.RELATIONSHIP};
  private static final ValueKind[] WITH_PROPERTIES = {
    ValueKind.NODE, ValueKind.RELATIONSHIP, ValueKind.MAP
  };

  Bound bind(Expr expression) {
    if (!(expression instanceof Expr.Call call) || Aggregates.find(call.name()) != null) {
      throw expression
          .at()
          .error(
              QueryException.Fault.MEANING,
              "An aggregate belongs among the columns of a WITH or RETURN, and not inside another; work it out there, and use its name here");
    } else if (call.distinct()) {
      throw call.at()
          .error(QueryException.Fault.MEANING, call.name() + " is no aggregate; remove DISTINCT");
    }
    return switch (call.name()) {
      case "coalesce" -> coalesce(call);
      case "exists" -> OperatorBinder.isNull(only(call), false);
      case "id" ->
          only(call, ENTITY)
              .map(ValueKind.INTEGER, (tuple, entity) -> Ids.id(tuple.view(), entity));
      case "elementid" ->
          only(call, ENTITY).map(ValueKind.STRING, (tuple, entity) -> Ids.elementId(entity));
      case "labels" -> only(call, ValueKind.NODE).map(ValueKind.LIST, CallBinder::labels);
      case "type" ->
          only(call, ValueKind.RELATIONSHIP)
              .map(ValueKind.STRING, (tuple, value) -> edge(value).type());
      case "startnode" -> end(call, 0);
      case "endnode" -> end(call, 1);
      case "properties" ->
          binder
              .compilation()
              .asStored(only(call, WITH_PROPERTIES))
              .map(ValueKind.MAP, (tuple, value) -> Entities.properties(tuple.view(), value));
      case "keys" ->
          binder
              .compilation()
              .asStored(only(call, WITH_PROPERTIES))
              .map(
                  ValueKind.LIST,
                  (tuple, value) -> List.copyOf(Entities.properties(tuple.view(), value).keySet()));
      default -> builtin(call);
    };
  }

  private static Object labels(Tuple tuple, Object value) {
    if (!(value instanceof NodeId)) {
      throw Entities.expected("a node", value);
    }
    return Entities.labels(tuple.view(), value);
  }

  private static EdgeId edge(Object value) {
    if (value instanceof EdgeId edge) {
      return edge;
    }
    throw Entities.expected("a relationship", value);
  }

  private Bound end(Expr.Call call, int which) {
    return only(call, ValueKind.RELATIONSHIP)
        .map(
            ValueKind.NODE,
            (tuple, value) -> Entities.ends(Execution.of(tuple), edge(value)).get(which));
  }

  private Bound only(Expr.Call call, ValueKind... kinds) {
    checkCount(call.at(), call.name(), call.arguments().size(), 1, 1);
    return binder.bind(call.arguments().get(0), kinds);
  }

  static void checkCount(Place at, String name, int given, int least, int most) {
    if (given < least || given > most) {
      String count =
          least == most
              ? String.valueOf(least)
              : most == Integer.MAX_VALUE ? "at least " + least : least + " to " + most;
      throw at.error(
          QueryException.Fault.MEANING,
          "%s takes %s argument%s, but is given %d"
              .formatted(name, count, most == 1 ? "" : "s", given));
    }
  }

  private Bound coalesce(Expr.Call call) {
    checkCount(call.at(), call.name(), call.arguments().size(), 1, Integer.MAX_VALUE);
    List<Bound> options = binder.bindAll(call.arguments());
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          Object value = null;
          for (int i = 0; value == null && i < options.size(); i++) {
            value = options.get(i).read(tuple);
          }
          return value;
        };
    return Bound.of(ValueKind.ANY, reader, options);
  }

  private Bound builtin(Expr.Call call) {
    Builtin function = Builtins.find(call.name());
    if (function == null) {
      throw call.at()
          .error(
              QueryException.Fault.MEANING,
              "There is no function '"
                  + call.name()
                  + "'"
                  + Names.hint(call.name(), Procedures.functionNames()));
    }
    checkCount(
        call.at(),
        call.name(),
        call.arguments().size(),
        function.minArguments(),
        function.maxArguments());
    List<Bound> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      List<Set<ValueKind>> accepted = function.accepted();
      Set<ValueKind> kinds =
          accepted.isEmpty()
              ? Set.of()
              : accepted.get(Math.min(arguments.size(), accepted.size() - 1));
      arguments.add(binder.bind(argument, kinds.stream().sorted().toArray(ValueKind[]::new)));
    }
    ToIntFunction<Tuple> length =
        call.name().equals("length") || call.name().equals("size")
            ? arguments.get(0).facts().length()
            : null;
    Function<Tuple, @Nullable Object> reader =
        length != null
            ? tuple ->
                length.applyAsInt(tuple) < 0 ? null : (Object) (long) length.applyAsInt(tuple)
            : tuple -> {
              @Nullable Object[] values = new Object[arguments.size()];
              for (int i = 0; i < values.length; i++) {
                values[i] = OperatorBinder.operand(arguments.get(i), tuple);
              }
              return function.body().apply(values, Execution.of(tuple));
            };
    Bound result = Bound.of(function.result(), reader, arguments);
    binder.compilation().randomCalls += function.stable() ? 0 : 1;
    return function.stable()
        ? result
        : new Bound(reader, result.reads(), result.kind(), true, result.queries(), result.facts());
  }
}
