package dev.tuplegraph.language.internal.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks syntax trees. */
public final class Trees {
  private Trees() {}

  /** The expressions directly inside one. A subquery and a pattern have none. */
  public static List<Expr> children(Expr expr) {
    if (expr instanceof Expr.Property property) {
      return List.of(property.subject());
    } else if (expr instanceof Expr.Index index) {
      return List.of(index.subject(), index.index());
    } else if (expr instanceof Expr.Slice slice) {
      return present(slice.subject(), slice.from(), slice.to());
    } else if (expr instanceof Expr.Unary unary) {
      return List.of(unary.operand());
    } else if (expr instanceof Expr.Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (expr instanceof Expr.Logic logic) {
      return logic.operands();
    } else if (expr instanceof Expr.ListOf list) {
      return list.elements();
    } else if (expr instanceof Expr.MapOf map) {
      return List.copyOf(map.entries().values());
    } else if (expr instanceof Expr.MapProjection map) {
      return joined(List.of(map.subject()), map.entries().values());
    } else if (expr instanceof Expr.Case choice) {
      List<Expr> branches = new ArrayList<>();
      for (int i = 0; i < choice.conditions().size(); i++) {
        branches.add(choice.conditions().get(i));
        branches.add(choice.results().get(i));
      }
      return joined(branches, present(choice.otherwise()));
    } else if (expr instanceof Expr.Call call) {
      return call.arguments();
    } else if (expr instanceof Expr.HasLabels test) {
      return List.of(test.subject());
    } else if (expr instanceof Expr.Comprehension each) {
      return present(each.list(), each.where(), each.result());
    } else if (expr instanceof Expr.Quantified each) {
      return List.of(each.list(), each.where());
    } else if (expr instanceof Expr.Reduce reduce) {
      return List.of(reduce.initial(), reduce.list(), reduce.step());
    }
    return List.of();
  }

  /**
   * Every mention of a variable at any depth, once for each, and {@code "*"} for each star of a
   * {@code WITH}, {@code RETURN} or {@code CALL (*)}. The names in a pattern are mentions. An
   * alias, a procedure's output and the place where a loop names its variable are not.
   *
   * @param part an {@link Expr}, {@link PathPattern}, {@link QueryClause} or {@link QueryTree}
   */
  public static List<String> names(Object part) {
    List<String> names = new ArrayList<>();
    addNames(part, names);
    return names;
  }

  private static void addNames(Object part, List<String> names) {
    if (part instanceof Expr.Name variable) {
      names.add(variable.name());
    } else if (part instanceof PathPattern path) {
      names.addAll(present(path.name()));
    } else if (part instanceof PathPattern.Element element) {
      names.addAll(present(element.name()));
    } else if ((part instanceof QueryClause.Project project && project.star())
        || (part instanceof QueryClause.CallQuery call && call.importsAll())) {
      names.add("*");
    }
    for (Object inner : parts(part)) {
      addNames(inner, names);
    }
  }

  /** The queries, clauses, edits, paths, elements and expressions directly inside one of these. */
  public static List<?> parts(Object part) {
    if (part instanceof Expr.Subquery subquery) {
      return List.of(subquery.query());
    } else if (part instanceof Expr.PatternTest test) {
      return List.of(test.pattern());
    } else if (part instanceof Expr expr) {
      return children(expr);
    } else if (part instanceof PathPattern path) {
      return path.elements();
    } else if (part instanceof PathPattern.Element element) {
      return present(element.properties(), element.where());
    } else if (part instanceof QueryTree query) {
      return query.branches().stream().flatMap(List::stream).toList();
    } else if (part instanceof QueryClause clause) {
      return partsOf(clause);
    } else if (part instanceof QueryClause.SetProperty set) {
      return List.of(set.subject(), set.key(), set.value());
    } else if (part instanceof QueryClause.SetProperties set) {
      return List.of(set.subject(), set.value());
    } else if (part instanceof QueryClause.SetLabels set) {
      return List.of(set.subject());
    }
    throw new IllegalArgumentException("Not a part of a query: " + part.getClass().getName());
  }

  private static List<?> partsOf(QueryClause clause) {
    if (clause instanceof QueryClause.Match match) {
      return joined(match.paths(), present(match.where()));
    } else if (clause instanceof QueryClause.Unwind unwind) {
      return List.of(unwind.list());
    } else if (clause instanceof QueryClause.Project project) {
      List<Expr> values = new ArrayList<>();
      project.items().forEach(item -> values.add(item.value()));
      project.order().forEach(key -> values.add(key.value()));
      return joined(values, present(project.skip(), project.limit(), project.where()));
    } else if (clause instanceof QueryClause.Create create) {
      return create.paths();
    } else if (clause instanceof QueryClause.Merge merge) {
      return joined(List.of(merge.path()), joined(merge.onCreate(), merge.onMatch()));
    } else if (clause instanceof QueryClause.Update update) {
      return update.edits();
    } else if (clause instanceof QueryClause.Delete delete) {
      return delete.targets();
    } else if (clause instanceof QueryClause.Foreach each) {
      return joined(List.of(each.list()), each.clauses());
    } else if (clause instanceof QueryClause.CallQuery call) {
      List<Expr.Name> imports = call.imports();
      return imports == null ? List.of(call.query()) : joined(imports, List.of(call.query()));
    } else if (clause instanceof QueryClause.CallProcedure call) {
      return joined(call.arguments(), present(call.where()));
    }
    return List.of();
  }

  @SafeVarargs
  private static <T> List<T> present(@Nullable T... parts) {
    List<T> present = new ArrayList<>(parts.length);
    for (T part : parts) {
      if (part != null) {
        present.add(part);
      }
    }
    return present;
  }

  private static <T> List<T> joined(Collection<? extends T> first, Collection<? extends T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
