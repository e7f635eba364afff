package dev.tuplegraph.schema.internal.select;

import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Columns;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lets having and order use the names given in the select, which hide columns of the same name. */
record Aliases<R>(Selection selection, Compiler<R> plain) implements Columns<R> {
  Compiler<R> compiler() {
    return new Compiler<>(this, plain.now());
  }

  @Override
  public Field<R> field(String name) {
    return plain.columns().field(name);
  }

  @Override
  public @Nullable Field<R> precomputed(Term term) {
    Term aliased = term instanceof Term.Name name ? selection.aliased(name.name()) : null;
    return aliased != null ? plain.field(aliased) : plain.columns().precomputed(term);
  }

  @Override
  public Predicate<R> has(Clause.Has clause) {
    return plain.columns().has(clause);
  }

  @Override
  public String describe() {
    return plain.columns().describe();
  }
}
