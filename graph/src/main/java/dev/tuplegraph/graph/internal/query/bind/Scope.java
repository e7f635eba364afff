package dev.tuplegraph.graph.internal.query.bind;

import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Derivation;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.RelatedNodes;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.SortKey;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.request.QuerySpec;
import dev.tuplegraph.schema.internal.request.Selection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What names mean at one place in a statement. Conditions and expressions are bound through it. */
abstract class Scope {
  final Binding binding;

  Scope(Binding binding) {
    this.binding = binding;
  }

  /** The rows as messages name them, such as {@code table 'person'}. */
  abstract String describe();

  /** The meaning of a name, which may be dotted. */
  abstract Reference name(String name);

  /** The association with this name, which may be dotted. */
  abstract NodeNames.Associated association(String name);

  Compiler<Tuple> compiler() {
    return binding.conversions().compiler(describe());
  }

  /** The meaning of a term as a whole; null if that follows from the terms inside it. */
  @Nullable Term meaning(Term term) {
    if (term instanceof Term.Name name) {
      return name(name.name());
    } else if (term instanceof Term.Size size) {
      NodeNames.Associated owner = association(size.association());
      RelatedNodes related = related(owner, QuerySpec.ALL, Selection.UNLIMITED);
      Variable count = binding.derived(List.of(), new Derivation.Count(owner.variable(), related));
      return Reference.toValue(size.toString(), count, Types.LONG);
    }
    return null;
  }

  final Term resolve(Term term) {
    return term.rewrite(this::meaning);
  }

  final Scalar scalar(Term term) {
    Term resolved = resolve(term);
    return new Scalar(resolved, compiler().field(resolved));
  }

  /** One criterion for each part of a condition that must hold. */
  final List<Criterion> criteria(Clause condition) {
    List<Criterion> criteria = new ArrayList<>();
    for (Clause conjunct : condition.conjuncts()) {
      Clause resolved =
          conjunct
              .mapTerms(this::resolve)
              .mapLeaves(leaf -> leaf instanceof Clause.Has has ? resolve(has) : leaf);
      criteria.add(Criterion.of(resolved, compiler()));
    }
    return criteria;
  }

  final List<SortKey> resolve(List<SortKey> keys) {
    return keys.stream().map(key -> key.by(resolve(key.term()))).toList();
  }

  private Clause resolve(Clause.Has has) {
    NodeNames.Associated owner = association(has.association());
    QuerySpec spec = QuerySpec.ALL.filtered(has.condition());
    RelatedNodes related = related(owner, has.withDeleted() ? spec.alsoDeleted() : spec, 1);
    Variable found = binding.derived(List.of(), new Derivation.Exists(owner.variable(), related));
    return new Clause.Holds(Reference.toValue(has.toString(), found, Types.BOOLEAN));
  }

  /** The nodes under an association that meet the conditions of {@code spec}, in no order. */
  final RelatedNodes related(NodeNames.Associated owner, QuerySpec spec, long limit) {
    Variable target =
        owner.prepared(
            binding.variable("", owner.targets(), spec.withDeleted() || owner.withDeleted(), null));
    List<Criterion> criteria = new NodeScope(binding, target).criteria(spec.filter());
    return new RelatedNodes(owner.routes(), target, Criterion.cheapFirst(criteria), null, limit);
  }
}
