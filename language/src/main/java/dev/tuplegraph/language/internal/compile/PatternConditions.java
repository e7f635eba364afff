package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.language.internal.syntax.Expr;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of some {@code MATCH} clauses, from their maps and their {@code WHERE}s. Those
 * about each link of a relationship can be taken out, to be tested as the links are crossed.
 */
final class PatternConditions {

  /** A condition of the clause at this place; {@code written} is false for one made of a map. */
  record Conjunct(Expr condition, int clause, boolean written) {}

  /** A condition on one link or node, which it calls {@code name}. */
  record OnEach(String name, Expr condition) {}

  final List<Conjunct> open = new ArrayList<>();
  private final Compilation compilation;
  private final Map<String, Long> takenMentions = new HashMap<>();

  PatternConditions(Compilation compilation, PatternShape shape, List<QueryClause.Match> clauses) {
    this.compilation = compilation;
    for (PatternShape.PathSlot path : shape.paths) {
      for (int i = 0; i < path.nodes().size(); i++) {
        PathPattern.NodePart part = path.pattern().nodes().get(i);
        own(part, path.nodes().get(i).name)
            .forEach(condition -> open.add(new Conjunct(condition, path.clause(), false)));
        TreeFacts.conjuncts(part.where())
            .forEach(condition -> open.add(new Conjunct(condition, path.clause(), true)));
      }
      path.edges().forEach(edge -> add(edge, path.clause()));
    }
    for (int i = 0; i < clauses.size(); i++) {
      for (Expr condition : TreeFacts.conjuncts(clauses.get(i).where())) {
        open.add(new Conjunct(condition, i, true));
      }
    }
  }

  private static List<Expr> own(PathPattern.Element part, String name) {
    Map<String, Expr> entries =
        part.properties() instanceof Expr.MapOf map ? map.entries() : Map.of();
    return entries.entrySet().stream()
        .<Expr>map(
            entry -> {
              Place at = Objects.requireNonNull(part.properties()).at();
              return new Expr.Binary(
                  at,
                  Expr.Infix.EQUAL,
                  new Expr.Property(at, new Expr.Name(at, name), entry.getKey()),
                  entry.getValue());
            })
        .toList();
  }

  private void add(PatternShape.EdgeSlot edge, int clause) {
    PathPattern.EdgePart part = edge.part();
    Expr.Name itself = new Expr.Name(part.at(), edge.name());
    String each = part.hops() == null ? edge.name() : compilation.unnamed();
    BiFunction<String, Expr, Expr> onAll =
        (name, condition) ->
            part.hops() == null
                ? condition
                : new Expr.Quantified(condition.at(), Expr.Quantifier.ALL, name, itself, condition);
    own(part, each)
        .forEach(condition -> open.add(new Conjunct(onAll.apply(each, condition), clause, false)));
    for (Expr condition : TreeFacts.conjuncts(part.where())) {
      open.add(
          new Conjunct(
              onAll.apply(Objects.requireNonNullElse(part.name(), each), condition),
              clause,
              part.hops() == null));
    }
    if (edge.outer() != null) {
      open.add(
          new Conjunct(
              new Expr.Binary(
                  part.at(),
                  Expr.Infix.EQUAL,
                  itself,
                  new Expr.Name(part.at(), Objects.requireNonNull(part.name()))),
              clause,
              false));
    }
  }

  /**
   * Whether anything but its one place in the pattern, and what was taken out, reads a variable.
   */
  boolean isRead(@Nullable String name) {
    return name != null
        && (compilation.isMentionedBeyond(name, 1 + takenMentions.getOrDefault(name, 0L))
            || open.stream().anyMatch(each -> Trees.names(each.condition).contains(name)));
  }

  /**
   * Takes out the conditions on each link of a relationship. Those on a single one stay if its
   * variable is needed anyway.
   */
  List<OnEach> takeOnLinks(PatternShape.PathSlot path, PatternShape.EdgeSlot edge) {
    boolean single = edge.part().hops() == null;
    List<Conjunct> taken = new ArrayList<>();
    List<OnEach> tests = new ArrayList<>();
    for (Conjunct conjunct : open) {
      OnEach test =
          single
              ? alone(edge.name(), conjunct.condition)
              : onAll(conjunct.condition, path, edge, "relationships");
      if (test != null && conjunct.clause >= path.clause()) {
        taken.add(conjunct);
        tests.add(test);
      }
    }
    Map<String, Long> before = new HashMap<>(takenMentions);
    open.removeAll(taken);
    taken.stream()
        .filter(Conjunct::written)
        .flatMap(each -> Trees.names(each.condition).stream())
        .forEach(name -> takenMentions.merge(name, 1L, Long::sum));
    if (single && (isRead(edge.name()) || isRead(path.pattern().name()))) {
      open.addAll(taken);
      takenMentions.clear();
      takenMentions.putAll(before);
      return List.of();
    }
    return tests;
  }

  /** The conditions on each node of a path of one relationship. They stay among the open ones. */
  List<OnEach> onNodes(PatternShape.PathSlot path, PatternShape.EdgeSlot edge) {
    return open.stream()
        .map(each -> onAll(each.condition, path, edge, "nodes"))
        .filter(Objects::nonNull)
        .map(Objects::requireNonNull)
        .toList();
  }

  private static @Nullable OnEach onAll(
      Expr condition, PatternShape.PathSlot path, PatternShape.EdgeSlot edge, String parts) {
    if (!(condition instanceof Expr.Quantified all)
        || (all.quantifier() != Expr.Quantifier.ALL && all.quantifier() != Expr.Quantifier.NONE)) {
      return null;
    }
    String whole = path.edges().size() == 1 ? path.pattern().name() : null;
    boolean ofEdge =
        parts.equals("relationships") && all.list().equals(new Expr.Name(all.at(), edge.name()));
    boolean ofPath =
        whole != null
            && all.list()
                .equals(
                    new Expr.Call(all.at(), parts, false, List.of(new Expr.Name(all.at(), whole))));
    Expr each =
        all.quantifier() == Expr.Quantifier.ALL
            ? all.where()
            : new Expr.Unary(all.at(), Expr.Prefix.NOT, all.where());
    return ofEdge || ofPath ? alone(all.variable(), each) : null;
  }

  private static @Nullable OnEach alone(String name, Expr condition) {
    return Set.copyOf(Trees.names(condition)).equals(Set.of(name)) && TreeFacts.isPlain(condition)
        ? new OnEach(name, condition)
        : null;
  }

  /** Whether a condition says that two nodes differ. */
  boolean keepsApart(String first, String second) {
    return open.stream()
        .anyMatch(
            each ->
                each.condition instanceof Expr.Binary test
                    && test.operator() == Expr.Infix.NOT_EQUAL
                    && test.left() instanceof Expr.Name left
                    && test.right() instanceof Expr.Name right
                    && Set.copyOf(List.of(left.name(), right.name()))
                        .equals(Set.copyOf(List.of(first, second))));
  }
}
