package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.language.internal.model.GraphModel;
import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells from the text whether one item of {@code SET} could see what others change. */
final class EditEffects {
  private static final Set<String> READING_ALL =
      Set.of("properties", "keys", "startnode", "endnode");

  private final GraphModel model;
  private final Set<String> keys = new HashSet<>();
  private boolean anyKey;

  EditEffects(GraphModel model) {
    this.model = model;
  }

  void add(QueryClause.Edit edit) {
    if (edit instanceof QueryClause.SetProperty set
        && set.key() instanceof Expr.Literal key
        && key.value() instanceof String name) {
      keys.add(name);
    } else {
      anyKey |= !(edit instanceof QueryClause.SetLabels);
    }
  }

  /** What an item works out, apart from its subject. */
  static List<Expr> inputs(QueryClause.Edit edit) {
    return edit instanceof QueryClause.SetProperty set
        ? List.of(set.key(), set.value())
        : edit instanceof QueryClause.SetProperties all ? List.of(all.value()) : List.of();
  }

  /** Whether what an item sets may depend on the items that were added. */
  boolean affect(QueryClause.Edit edit) {
    if (keys.isEmpty() && !anyKey) {
      return false;
    }
    return (edit instanceof QueryClause.SetProperties all && !(all.value() instanceof Expr.MapOf))
        || inputs(edit).stream().anyMatch(input -> !TreeFacts.find(input, this::reads).isEmpty());
  }

  private boolean reads(Expr part) {
    if (part instanceof Expr.Property property) {
      return changes(property.key());
    } else if (part instanceof Expr.Index index) {
      return !(index.index() instanceof Expr.Literal place)
          || (place.value() instanceof String key && changes(key));
    }
    return part instanceof Expr.Subquery
        || part instanceof Expr.PatternTest
        || (part instanceof Expr.MapProjection projection && projection.all())
        || (part instanceof Expr.Call call && READING_ALL.contains(call.name()));
  }

  private boolean changes(String key) {
    return anyKey || keys.contains(key) || model.followsOthers(key);
  }
}
