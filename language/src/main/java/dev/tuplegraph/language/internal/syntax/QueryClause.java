package dev.tuplegraph.language.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One clause of a query. */
public sealed interface QueryClause {

  Place at();

  /** {@code MATCH} or {@code OPTIONAL MATCH}. */
  record Match(Place at, boolean optional, List<PathPattern> paths, @Nullable Expr where)
      implements QueryClause {}

  /** {@code UNWIND list AS name}. */
  record Unwind(Place at, Expr list, String name) implements QueryClause {}

  /**
   * {@code RETURN} if {@code returns}, and otherwise {@code WITH}. An {@code ORDER BY}, {@code
   * SKIP} or {@code LIMIT} that stands alone is a {@code WITH *}.
   */
  record Project(
      Place at,
      boolean returns,
      boolean distinct,
      boolean star,
      List<Item> items,
      List<SortItem> order,
      @Nullable Expr skip,
      @Nullable Expr limit,
      @Nullable Expr where)
      implements QueryClause {}

  /** A projected value. Without an alias it is named by its variable, or else by its text. */
  record Item(Expr value, String name, boolean aliased) {}

  /** One key of an {@code ORDER BY}. */
  record SortItem(Expr value, boolean descending) {}

  /** {@code FINISH}, which ends a query without a result. */
  record Finish(Place at) implements QueryClause {}

  /** {@code CREATE} or {@code INSERT}. */
  record Create(Place at, List<PathPattern> paths) implements QueryClause {}

  /** {@code MERGE}. */
  record Merge(Place at, PathPattern path, List<Edit> onCreate, List<Edit> onMatch)
      implements QueryClause {}

  /** {@code SET} or {@code REMOVE}. */
  record Update(Place at, List<Edit> edits) implements QueryClause {}

  /** One item of a {@code SET} or {@code REMOVE}. */
  sealed interface Edit {
    Place at();

    Expr subject();
  }

  /** {@code subject.key = value} or {@code subject[key] = value}. To remove is to set null. */
  record SetProperty(Place at, Expr subject, Expr key, Expr value) implements Edit {}

  /** {@code subject = value} if it {@code replaces}, and otherwise {@code subject += value}. */
  record SetProperties(Place at, Expr subject, Expr value, boolean replaces) implements Edit {}

  /** {@code SET subject:A:B} if it {@code adds}, and otherwise {@code REMOVE subject:A:B}. */
  record SetLabels(Place at, Expr subject, List<String> labels, boolean adds) implements Edit {}

  /** {@code DELETE} or {@code DETACH DELETE}. */
  record Delete(Place at, boolean detach, List<Expr> targets) implements QueryClause {}

  /** {@code FOREACH (name IN list | clauses)}. */
  record Foreach(Place at, String name, Expr list, List<QueryClause> clauses)
      implements QueryClause {}

  /**
   * {@code CALL (imports) { query }}.
   *
   * @param imports null without the brackets, when a leading {@code WITH} imports
   * @param importsAll whether the brackets hold a star
   */
  record CallQuery(
      Place at,
      boolean optional,
      @Nullable List<Expr.Name> imports,
      boolean importsAll,
      QueryTree query)
      implements QueryClause {}

  /**
   * {@code CALL name(arguments) YIELD yields WHERE where}.
   *
   * @param name as it was written, with its dots
   * @param yields each a {@link Expr.Name} of an output; empty for none or for a star
   */
  record CallProcedure(
      Place at,
      boolean optional,
      String name,
      List<Expr> arguments,
      List<Item> yields,
      @Nullable Expr where)
      implements QueryClause {}
}
