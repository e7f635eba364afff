package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stored column of a variable that has one type. Unlike other readers it says what it
 * reads, so that an operator can do the same for a whole batch from the image.
 *
 * @param position that of the column in {@code type}, or {@link #ID}
 */
public record StoredColumn(Variable variable, TypeDef type, int position)
    implements Function<Tuple, @Nullable Object> {
  /** Stands for a relation's id. */
  public static final int ID = -1;

  /** The column that a term is; null for any other term. */
  public static @Nullable StoredColumn of(Term term) {
    return term.bare() instanceof Reference reference
            && reference.field().reader() instanceof StoredColumn column
        ? column
        : null;
  }

  /** The one column whose value alone decides a condition in a run; null if there is no such. */
  static @Nullable StoredColumn deciding(Clause clause) {
    Set<@Nullable StoredColumn> read = new HashSet<>();
    for (Term term : clause.terms()) {
      if (term instanceof Term.Resolved || term instanceof Term.Shuffle) {
        read.add(of(term));
      }
    }
    return read.size() == 1 ? read.iterator().next() : null;
  }

  @Override
  public @Nullable Object apply(Tuple tuple) {
    return tuple.column(this);
  }

  /**
   * Its value in a node. A join may put other types in a variable before a later one rules them
   * out.
   */
  public @Nullable Object in(@Nullable StoredNode node) {
    if (node == null || !node.rowType().def().isA(type)) {
      return null;
    }
    return position == ID ? (Object) ((StoredLink) node).id() : node.values()[position];
  }
}
