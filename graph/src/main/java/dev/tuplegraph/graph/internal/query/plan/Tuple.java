package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import org.jspecify.annotations.Nullable;

/** One value for each variable of a running plan, together with the run's arguments. */
public interface Tuple extends Inputs {
  /** The key of a variable's node, or null if it has none. */
  byte @Nullable [] key(Variable variable);

  /** A variable's node as it is stored, or null if it has none or that node is hidden. */
  @Nullable StoredNode node(Variable variable);

  /** Whether a variable has a node, which exists and is not hidden. */
  boolean isPresent(Variable variable);

  /** The value of a stored column, or null if its variable has no such node. */
  @Nullable Object column(StoredColumn column);

  /** The plain value of a variable. */
  @Nullable Object value(Variable variable);

  /** The number of a variable's node in the {@link #view}; negative if it has none. */
  int number(Variable variable);

  /** Whether a variable has a node of a type or of one of its subtypes. */
  boolean isOf(Variable variable, TypeDef type);

  /** Gives a plain value to a variable that no earlier stage fills. */
  void set(Variable variable, @Nullable Object value);

  /** What a subplan gives for this tuple: a boolean, a long or a list. */
  Object answer(Subplan subplan);

  /** The graph that the run reads. */
  GraphView view();
}
