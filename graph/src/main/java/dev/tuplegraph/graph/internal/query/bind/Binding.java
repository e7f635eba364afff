package dev.tuplegraph.graph.internal.query.bind;

import dev.tuplegraph.graph.internal.query.plan.Conversions;
import dev.tuplegraph.graph.internal.query.plan.Derivation;
import dev.tuplegraph.graph.internal.query.plan.Output;
import dev.tuplegraph.graph.internal.query.plan.Plan;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What all parts of one statement share while it is bound. */
final class Binding {
  private final Catalog catalog;
  private final List<Variable> variables = new ArrayList<>();
  private final Conversions conversions = new Conversions();
  private final NodeNames names = new NodeNames(this);
  private boolean readsTrails;

  Binding(Catalog catalog) {
    this.catalog = catalog;
  }

  Catalog catalog() {
    return catalog;
  }

  RowTypes types() {
    return RowTypes.of(catalog);
  }

  Conversions conversions() {
    return conversions;
  }

  NodeNames names() {
    return names;
  }

  /** A new variable for live nodes of these types. */
  Variable node(String name, List<TypeDef> types) {
    return variable(name, types, false, null);
  }

  /** A new variable for the values of a type. */
  Variable value(ColumnType<?> type) {
    variables.add(new Variable(variables.size(), type));
    return variables.get(variables.size() - 1);
  }

  /** A new variable for what only the engine uses, such as a walk. */
  Variable value() {
    return variable("", List.of(), false, null);
  }

  Variable derived(List<TypeDef> types, Derivation how) {
    return variable("", types, false, how);
  }

  Variable variable(
      String name, List<TypeDef> types, boolean withDeleted, @Nullable Derivation how) {
    Variable variable = new Variable(name, variables.size(), types, withDeleted, how);
    variables.add(variable);
    return variable;
  }

  void needTrails() {
    readsTrails = true;
  }

  Plan plan(List<Stage> stages, Output output) {
    return new Plan(stages, output, variables, conversions, readsTrails, List.of());
  }
}
