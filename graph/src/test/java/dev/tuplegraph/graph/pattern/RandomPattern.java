package dev.tuplegraph.graph.pattern;

import static dev.tuplegraph.schema.Conditions.eq;
import static dev.tuplegraph.schema.Conditions.isNull;
import static dev.tuplegraph.schema.Conditions.lte;
import static dev.tuplegraph.schema.Conditions.ne;
import static dev.tuplegraph.schema.Conditions.or;
import static dev.tuplegraph.schema.Expressions.column;

import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.NodeRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random pattern, with an evaluator that tries every fact for every part in nested loops. A match
 * maps variables to nodes; one that an optional part left null is present with null.
 */
final class RandomPattern {
  private final Random random;
  private final ModelGraph graph;
  private final Set<String> scope;
  private final List<Function<Map<String, NodeRef>, Stream<Map<String, NodeRef>>>> parts =
      new ArrayList<>();
  private GraphPattern pattern = GraphPattern.of();

  RandomPattern(Random random, ModelGraph graph, Set<String> outer, int depth) {
    this.random = random;
    this.graph = graph;
    this.scope = new LinkedHashSet<>(outer);
    for (int i = random.nextInt(outer.isEmpty() ? 4 : 2); i >= 0; i--) {
      addJoin();
    }
    while (depth > 0 && random.nextInt(4) == 0) {
      addOptional(new RandomPattern(random, graph, scope, depth - 1));
    }
    while (depth > 0 && random.nextInt(4) == 0) {
      RandomPattern inner = new RandomPattern(random, graph, scope, depth - 1);
      boolean wanted = random.nextBoolean();
      pattern = wanted ? pattern.with(inner.pattern) : pattern.without(inner.pattern);
      keep(match -> inner.extend(match).isEmpty() != wanted);
    }
    while (random.nextInt(5) < 2) {
      addCondition();
    }
  }

  GraphPattern pattern() {
    return pattern;
  }

  List<Map<String, NodeRef>> extend(Map<String, NodeRef> start) {
    List<Map<String, NodeRef>> matches = List.of(start);
    for (Function<Map<String, NodeRef>, Stream<Map<String, NodeRef>>> part : parts) {
      matches = matches.stream().flatMap(part).toList();
    }
    return matches;
  }

  private void addJoin() {
    String a = pick(List.of("p", "q", "r", "s"));
    String b = pick(List.of("p", "q", "r"));
    String deal = pick(List.of("d", "d", "e"));
    switch (random.nextInt(10)) {
      case 0, 1, 2, 3 -> {
        String edge = pick(List.of("knows", "knows", "pal", "person.boss", "owns"));
        String to = edge.equals("owns") ? "t" : b;
        bind(pattern.edge(a, edge, to), graph.facts(edge), a, to);
      }
      case 4 -> {
        String link = pick(List.of("k", "l"));
        bind(pattern.edge(a, "knows", b, link), graph.facts("knows"), a, b, link);
      }
      case 5 -> {
        String edge = pick(List.of("knows", "pal", "person.boss"));
        Stream<List<NodeRef>> pairs =
            graph.facts(edge).stream()
                .flatMap(f -> Stream.of(f.subList(0, 2), List.of(f.get(1), f.get(0))));
        bind(pattern.adjacent(a, edge, b), pairs.distinct().toList(), a, b);
      }
      case 6 -> {
        String type = pick(List.of("chef", "person"));
        bind(pattern.node(a, type), graph.nodes(type).stream().map(List::of).toList(), a);
      }
      case 7 -> {
        String player = pick(List.of(a, "t"));
        Stream<List<NodeRef>> pairs =
            Stream.of("buyer", "seller", "item").flatMap(role -> graph.facts(role).stream());
        bind(
            pattern.relation(deal, "deal", Map.of(GraphPattern.ANY_ROLE, player)),
            pairs.distinct().toList(),
            deal,
            player);
      }
      default -> {
        Map<String, String> players =
            new TreeMap<>(Map.of("buyer", pick(List.of(a, "t")), "seller", b, "item", "t"));
        players.keySet().removeIf(role -> random.nextInt(3) == 0);
        bind(
            pattern.relation(deal, "deal", players),
            graph.nodes("deal").stream().map(List::of).toList(),
            deal);
        players.forEach((role, player) -> bind(pattern, graph.facts(role), deal, player));
      }
    }
  }

  private void bind(GraphPattern longer, List<List<NodeRef>> facts, String... variables) {
    pattern = longer;
    scope.addAll(List.of(variables));
    parts.add(
        match ->
            facts.stream().map(fact -> unify(match, fact, variables)).filter(Objects::nonNull));
  }

  private static Map<String, NodeRef> unify(
      Map<String, NodeRef> match, List<NodeRef> fact, String[] variables) {
    for (int i = 0; i < variables.length; i++) {
      NodeRef earlier = fact.get(Arrays.asList(variables).indexOf(variables[i]));
      if (!fact.get(i).equals(match.getOrDefault(variables[i], earlier))) {
        return null;
      }
    }
    Map<String, NodeRef> longer = new HashMap<>(match);
    IntStream.range(0, variables.length).forEach(i -> longer.put(variables[i], fact.get(i)));
    return longer;
  }

  private void addOptional(RandomPattern inner) {
    pattern = pattern.optional(inner.pattern);
    scope.addAll(inner.scope);
    parts.add(
        match -> {
          List<Map<String, NodeRef>> found = inner.extend(match);
          Map<String, NodeRef> padded = new HashMap<>(match);
          inner.scope.forEach(variable -> padded.putIfAbsent(variable, null));
          return found.isEmpty() ? Stream.of(padded) : found.stream();
        });
  }

  private void addCondition() {
    String a = pick(List.copyOf(scope));
    String b = pick(List.copyOf(scope));
    Integer v = random.nextInt(3);
    NodeRef person = graph.any("person");
    switch (random.nextInt(5)) {
      case 0 -> where(eq(a + ".v", v), m -> v.equals(valueOf(m, a)));
      case 1 ->
          where(
              ne(a, column(b)),
              m -> m.get(a) != null && m.get(b) != null && !m.get(a).equals(m.get(b)));
      case 2 ->
          where(
              lte(a + ".v", column(b + ".v")),
              m ->
                  valueOf(m, a) != null && valueOf(m, b) != null && valueOf(m, a) <= valueOf(m, b));
      case 3 ->
          where(or(isNull(a), eq(b + ".v", v)), m -> m.get(a) == null || v.equals(valueOf(m, b)));
      default -> where(eq(a, person), m -> person.equals(m.get(a)));
    }
  }

  private Integer valueOf(Map<String, NodeRef> match, String variable) {
    return graph.values.get(match.get(variable));
  }

  private void where(Condition condition, Predicate<Map<String, NodeRef>> test) {
    pattern = pattern.where(condition);
    keep(test);
  }

  private void keep(Predicate<Map<String, NodeRef>> test) {
    parts.add(match -> Stream.of(match).filter(test));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
