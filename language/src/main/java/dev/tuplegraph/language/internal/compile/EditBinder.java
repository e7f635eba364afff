package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.Entities;
import dev.tuplegraph.language.internal.model.GraphModel;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.write.Growth;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds the items of {@code SET} and {@code REMOVE}. */
record EditBinder(ExprBinder binder) {

  /** Puts the properties that an item sets into a map. */
  interface Filler {
    void fill(Tuple tuple, Map<String, @Nullable Object> properties);
  }

  /** Items on one subject are one change, as long as none reads what another sets. */
  List<WriteBinder.Action> bind(List<QueryClause.Edit> edits) {
    List<WriteBinder.Action> actions = new ArrayList<>();
    for (int from = 0, to = 1; from < edits.size(); from = to++) {
      QueryClause.Edit first = edits.get(from);
      EditEffects effects = new EditEffects(binder.compilation().model);
      effects.add(first);
      while (to < edits.size() && joins(first, edits.get(to)) && !effects.affect(edits.get(to))) {
        effects.add(edits.get(to++));
      }
      Bound subject = binder.bind(first.subject(), ValueKind.NODE, ValueKind.RELATIONSHIP);
      WriteBinder.Action action =
          first instanceof QueryClause.SetLabels labels
              ? labels(subject, labels)
              : properties(subject, edits.subList(from, to));
      actions.add(located(first.at(), action));
    }
    return actions;
  }

  private static boolean joins(QueryClause.Edit first, QueryClause.Edit next) {
    return !(first instanceof QueryClause.SetLabels)
        && first.subject() instanceof Expr.Name
        && next instanceof QueryClause.SetProperty set
        && set.subject().equals(first.subject());
  }

  static WriteBinder.Action located(Place at, WriteBinder.Action action) {
    return (writer, tuple) -> {
      try {
        action.run(writer, tuple);
      } catch (QueryException e) {
        throw at.locate(e);
      }
    };
  }

  private WriteBinder.Action properties(Bound subject, List<QueryClause.Edit> edits) {
    List<Filler> fillers =
        edits.stream().map(edit -> filler(edit, subject.facts().types())).toList();
    boolean replaces = edits.get(0) instanceof QueryClause.SetProperties all && all.replaces();
    return (writer, tuple) -> {
      Object entity = subject.read(tuple);
      if (entity != null) {
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        fillers.forEach(filler -> filler.fill(tuple, properties));
        writer.update(entity, properties, replaces);
      }
    };
  }

  /** {@code types} are those of the subject, if they are known. */
  Filler filler(QueryClause.Edit edit, List<TypeDef> types) {
    if (edit instanceof QueryClause.SetProperties all) {
      return filler(all.value(), types);
    }
    QueryClause.SetProperty set = (QueryClause.SetProperty) edit;
    Bound key = binder.bind(set.key(), ValueKind.STRING);
    Bound value = binder.bind(set.value());
    if (set.key() instanceof Expr.Literal literal && literal.value() instanceof String name) {
      checkKnown(edit.at(), name, types);
    }
    return (tuple, properties) -> {
      Object name = key.read(tuple);
      if (!(name instanceof String text)) {
        throw Entities.expected("a string as the name of a property", name);
      }
      properties.put(text, value.read(tuple));
    };
  }

  /** For a map, or for a node or relationship whose properties are copied. */
  Filler filler(Expr map, List<TypeDef> types) {
    Bound source = binder.bind(map, ValueKind.MAP, ValueKind.NODE, ValueKind.RELATIONSHIP);
    if (map instanceof Expr.MapOf written) {
      written.entries().forEach((name, value) -> checkKnown(value.at(), name, types));
    }
    // A copy of a row's properties has its computed columns too.
    Set<String> skipped = map instanceof Expr.MapOf ? Set.of() : GraphModel.computedNames(types);
    return (tuple, properties) -> {
      Object value = source.read(tuple);
      if (value == null) {
        throw Entities.expected("a map of properties", null);
      }
      Entities.properties(tuple.view(), value)
          .forEach((name, member) -> properties.put((String) name, member));
      skipped.forEach(properties::remove);
    };
  }

  private void checkKnown(Place at, String name, List<TypeDef> types) {
    List<String> known = binder.compilation().model.propertyNames(types);
    if (!types.isEmpty() && !known.contains(name)) {
      binder
          .compilation()
          .lacking
          .add(at.locate(Growth.unknown(Growth.capital(types.get(0)), "property", name, known)));
    }
  }

  /** A node's labels are those of its table, so only what changes nothing can be done. */
  private static WriteBinder.Action labels(Bound subject, QueryClause.SetLabels edit) {
    subject.expecting(edit.subject().at(), ValueKind.NODE);
    return (writer, tuple) -> {
      Object node = subject.read(tuple);
      if (node != null
          && edit.labels().stream()
              .anyMatch(
                  label -> Entities.labels(tuple.view(), node).contains(label) != edit.adds())) {
        throw edit.at()
            .error(
                QueryException.Fault.UNSUPPORTED,
                "A node's labels are its table and that table's parents, and cannot change; keep what changes in a property");
      }
    };
  }
}
