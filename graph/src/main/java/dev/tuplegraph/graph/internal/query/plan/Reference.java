package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.graph.internal.store.link.NodeType;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A resolved name.
 *
 * @param text the name as it was written
 * @param variables those that it reads
 * @param column the stored column of its one variable that it is, {@link #ID} for a relation's id,
 *     {@link #NODE} for the node itself, or null for anything else
 */
public record Reference(
    String text, List<Variable> variables, @Nullable String column, Field<Tuple> field)
    implements Term.Resolved {
  /** Names a relation's id, also where a column is called {@code id}. */
  public static final String ID = "~id";

  /** No column has an empty name. */
  public static final String NODE = "";

  /** The plain value of a variable. */
  public static Reference toValue(String text, Variable variable, ColumnType<?> type) {
    return new Reference(
        text, List.of(variable), null, new Field<>(type, tuple -> tuple.value(variable)));
  }

  /** A variable's node itself, as a {@link NodeRef}. */
  public static Reference toNode(String text, Variable variable, RowTypes types) {
    Function<Tuple, @Nullable Object> ref =
        tuple -> {
          byte[] key = tuple.key(variable);
          return key == null ? null : types.ref(key);
        };
    return new Reference(text, List.of(variable), NODE, new Field<>(new NodeType(types), ref));
  }

  /** The variable whose node a term is; null for any other term. */
  public static @Nullable Variable nodeOf(Term term) {
    return term instanceof Reference reference && NODE.equals(reference.column)
        ? reference.variable()
        : null;
  }

  /** The variables that the references among these terms read. */
  public static Set<Variable> variablesOf(List<Term> terms) {
    Set<Variable> read = new LinkedHashSet<>();
    for (Term term : terms) {
      if (term instanceof Reference reference) {
        read.addAll(reference.variables);
      }
    }
    return read;
  }

  /** The variables that stages must fill before the references among these terms can be read. */
  public static Set<Variable> rootsOf(List<Term> terms) {
    Set<Variable> roots = new LinkedHashSet<>();
    variablesOf(terms).forEach(variable -> roots.add(variable.root()));
    return roots;
  }

  /** The first variable that it reads. */
  public Variable variable() {
    return variables.get(0);
  }

  @Override
  public String toString() {
    return text;
  }
}
