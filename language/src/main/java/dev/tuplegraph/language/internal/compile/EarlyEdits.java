package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.Trees;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the items of a {@code SET} give the columns that what was just created cannot be stored
 * without.
 */
final class EarlyEdits {
  private final Compilation compilation;
  private final NameScope before;
  private final NameScope after;
  private final Function<@Nullable Bound, CreateBinder.@Nullable Part> parts;

  /**
   * The scopes are those before and after the patterns, and {@code parts} finds what a variable
   * creates.
   */
  EarlyEdits(
      Compilation compilation,
      NameScope before,
      NameScope after,
      Function<@Nullable Bound, CreateBinder.@Nullable Part> parts) {
    this.compilation = compilation;
    this.before = before;
    this.after = after;
    this.parts = parts;
  }

  /**
   * Stores with the new nodes and relationships what the first items set on them. Returns the rest.
   */
  List<QueryClause.Edit> takeIn(List<QueryClause.Edit> edits) {
    int count = (int) edits.stream().takeWhile(edit -> subjectOf(edit) != null).count();
    // Those that are taken in run for all rows before the rest runs for any.
    EditEffects rest = new EditEffects(compilation.model);
    edits.subList(count, edits.size()).forEach(rest::add);
    int taken = 0;
    for (; taken < count && !rest.affect(edits.get(taken)); taken++) {
      QueryClause.Edit edit = edits.get(taken);
      CreateBinder.Part part = Objects.requireNonNull(subjectOf(edit));
      if (edit instanceof QueryClause.SetProperties all && all.replaces()) {
        part.fillers.add(
            (tuple, properties) -> properties.keySet().removeIf(name -> !isKey(part, name)));
      }
      part.fillers.add(filler(edit, part));
    }
    return edits.subList(taken, edits.size());
  }

  private static boolean isKey(CreateBinder.Part part, String name) {
    return part.types.stream()
        .anyMatch(
            type ->
                type instanceof TableDef table
                    && table.primaryKey().stream().anyMatch(column -> column.name().equals(name)));
  }

  /** Takes the required columns that are still missing from items that will run later. */
  void takeRequired(List<QueryClause.Edit> later) {
    for (QueryClause.Edit edit : later) {
      CreateBinder.Part part = subjectOf(edit);
      List<String> required = part == null ? List.of() : required(part.types);
      if (part != null && !required.isEmpty()) {
        EditBinder.Filler filler = filler(edit, part);
        part.fillers.add(
            (tuple, properties) -> {
              Map<String, @Nullable Object> set = new HashMap<>();
              if (!properties.keySet().containsAll(required)) {
                filler.fill(tuple, set);
              }
              required.stream()
                  .filter(name -> set.get(name) != null)
                  .forEach(name -> properties.putIfAbsent(name, set.get(name)));
            });
      }
    }
  }

  private static List<String> required(List<TypeDef> types) {
    return types.stream()
        .flatMap(type -> type.columns().stream())
        .filter(
            column ->
                column.notNull() && column.defaultValue() == null && column.generated() == null)
        .map(ColumnDef::name)
        .toList();
  }

  private EditBinder.Filler filler(QueryClause.Edit edit, CreateBinder.Part part) {
    return new EditBinder(new ExprBinder(compilation, before)).filler(edit, part.types);
  }

  /**
   * The new node or relationship that an item changes; null unless it reads nothing that is new.
   */
  private CreateBinder.@Nullable Part subjectOf(QueryClause.Edit edit) {
    List<Expr> read = EditEffects.inputs(edit);
    Bound subject =
        !read.isEmpty()
                && read.stream().allMatch(this::readsNothingNew)
                && edit.subject() instanceof Expr.Name name
            ? after.find(name.name())
            : null;
    return subject != null && subject.kind() != ValueKind.PATH ? parts.apply(subject) : null;
  }

  private boolean readsNothingNew(Expr value) {
    return TreeFacts.find(
                value, part -> part instanceof Expr.Subquery || part instanceof Expr.PatternTest)
            .isEmpty()
        && Trees.names(value).stream()
            .allMatch(name -> before.find(name) != null || after.find(name) == null);
  }
}
