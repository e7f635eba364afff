package dev.tuplegraph.language.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random query, together with the rows that a search by brute force gives for it. */
final class RandomQuery {
  /** A query with more rows than this at any point is given up. */
  private static final int MOST_ROWS = 3000;

  final StringBuilder text = new StringBuilder();
  List<List<Object>> expected;
  boolean tooLarge;

  private final Random random;
  private final World world;
  private final Set<String> names = new TreeSet<>();
  private final Set<String> lists = new HashSet<>();
  private List<Map<String, Object>> rows = List.of(Map.of());
  private int fresh;
  private boolean first = true;

  private record Condition(String text, Predicate<Map<String, Object>> holds) {}

  RandomQuery(Random random, World world) {
    this.random = random;
    this.world = world;
    text.append("UNWIND [[1, 0, 1.0, null]] AS listed ");
    match(false);
    boolean usesList = text.indexOf("IN listed") >= 0;
    text.delete(0, usesList ? 0 : text.indexOf("MATCH"));
    if (random.nextInt(3) == 0 && !tooLarge) {
      first = false;
      between();
      match(random.nextBoolean());
    }
    finish();
  }

  private List<String> nodes() {
    return names.stream().filter(name -> name.length() == 1).toList();
  }

  private void match(boolean optional) {
    List<Chain> chains =
        new ArrayList<>(List.of(Chain.random(random, random.nextInt(4), () -> "x" + fresh++)));
    Chain first = chains.get(0);
    boolean shortest =
        first.legs().size() == 1 && first.legs().get(0).max() != null && random.nextBoolean();
    if (shortest) {
      chains.set(0, new Chain(first.name(), true, first.stops(), first.legs()));
    } else if (first.legs().size() < 3 && random.nextInt(3) == 0) {
      chains.add(Chain.random(random, random.nextInt(2), () -> "x" + fresh++));
    }
    chains.stream().flatMap(Chain::names).forEach(names::add);
    chains.stream()
        .flatMap(chain -> chain.legs().stream())
        .filter(leg -> leg.max() != null)
        .forEach(leg -> lists.add(leg.name()));
    chains.forEach(chain -> lists.add("path " + chain.name()));
    Condition where =
        nodes().isEmpty() || random.nextBoolean() ? new Condition("", row -> true) : condition();
    text.append(optional ? "OPTIONAL MATCH " : "MATCH ")
        .append(chains.stream().map(Chain::toString).collect(Collectors.joining(", ")));
    text.append(where.text.isEmpty() ? " " : " WHERE " + where.text + " ");
    List<Map<String, Object>> next = new ArrayList<>();
    for (Map<String, Object> row : rows) {
      List<Map<String, Object>> found =
          matches(chains, row).filter(where.holds).limit(MOST_ROWS + 1).toList();
      next.addAll(found.isEmpty() && optional ? List.of(row) : found);
      if (next.size() > MOST_ROWS) {
        tooLarge = true;
        break;
      }
    }
    rows = next;
  }

  private Stream<Map<String, Object>> matches(List<Chain> chains, Map<String, Object> row) {
    Stream<Chain.State> states = Stream.of(new Chain.State(row, List.of()));
    for (Chain chain : chains) {
      states = states.flatMap(state -> chain.matches(world, state));
    }
    return states.map(Chain.State::values);
  }

  /**
   * How often a pattern matches, where a variable that an optional match left empty matches
   * nothing.
   */
  private long count(Chain chain, Map<String, Object> row) {
    Map<String, Object> known = new HashMap<>(row);
    nodes().forEach(name -> known.putIfAbsent(name, null));
    return matches(List.of(chain), known).count();
  }

  private Condition condition() {
    String a = Chain.pick(random, nodes());
    String b = Chain.pick(random, nodes());
    Function<Object, Long> v = node -> ((World.Vertex) node).v();
    switch (random.nextInt(7)) {
      case 4:
        return new Condition(
            a + ".v IN " + (first ? "listed" : "[1, 0]"),
            row -> v.apply(row.get(a)) != null && v.apply(row.get(a)) <= 1);
      case 0:
        return new Condition(a + " <> " + b, row -> !row.get(a).equals(row.get(b)));
      case 1:
        return new Condition(
            a + ".v = " + b + ".v",
            row -> v.apply(row.get(a)) != null && v.apply(row.get(a)).equals(v.apply(row.get(b))));
      case 2:
        return new Condition(
            "(" + a + ".v >= 1 OR " + b + ".v IS NULL)",
            row ->
                v.apply(row.get(b)) == null
                    || Objects.requireNonNullElse(v.apply(row.get(a)), 0L) >= 1);
      case 3:
        return new Condition(
            a + ".uid IN [0, 3, 5, null]",
            row -> List.of(0L, 3L, 5L).contains(((World.Vertex) row.get(a)).uid()));
      default:
        Chain inner = Chain.random(random, 1 + random.nextInt(2), () -> null);
        boolean wanted = random.nextBoolean();
        return new Condition(
            (wanted ? "" : "NOT ") + "EXISTS { " + inner + " }",
            row -> matches(List.of(inner), row).findAny().isPresent() == wanted);
    }
  }

  /** Nothing, or a clause that passes the nodes on in another form. */
  private void between() {
    if (!nodes().isEmpty() && random.nextBoolean()) {
      String kept = Chain.pick(random, nodes());
      text.append(
          Chain.pick(
                  random,
                  List.of(
                      "WITH DISTINCT % ",
                      "WITH %, count(*) AS n ", "WITH collect(DISTINCT %) AS all UNWIND all AS % "))
              .replace("%", kept));
      names.retainAll(Set.of(kept));
      rows = rows.stream().map(row -> Map.of(kept, row.get(kept))).distinct().toList();
    }
  }

  private void finish() {
    List<String> columns = new ArrayList<>();
    List<Function<Map<String, Object>, Object>> values = new ArrayList<>();
    for (String name : names) {
      if (random.nextInt(3) > 0) {
        columns.add(shown(name));
        values.add(row -> shown(row.get(name)));
      }
    }
    if (!nodes().isEmpty() && !tooLarge && rows.size() < 200 && random.nextInt(5) == 0) {
      Chain inner = Chain.random(random, 1 + random.nextInt(2), () -> null);
      boolean exists = random.nextBoolean();
      columns.add((exists ? "EXISTS { " : "COUNT { ") + inner + " }");
      values.add(row -> exists ? (Object) (count(inner, row) > 0) : (Object) count(inner, row));
    }
    expected =
        rows.stream().map(row -> values.stream().map(value -> value.apply(row)).toList()).toList();
    int form = random.nextInt(5);
    if (form == 0 && !nodes().isEmpty()) {
      String node = Chain.pick(random, nodes());
      text.append("RETURN count(DISTINCT ").append(node).append(")");
      expected =
          List.of(
              List.of(
                  rows.stream()
                      .map(row -> row.get(node))
                      .filter(Objects::nonNull)
                      .distinct()
                      .count()));
    } else if (form == 1 || columns.isEmpty()) {
      text.append("RETURN count(*)");
      expected = List.of(List.of((long) rows.size()));
    } else {
      text.append(form == 2 ? "RETURN DISTINCT " : "RETURN ").append(String.join(", ", columns));
      expected = form == 2 ? expected.stream().distinct().toList() : expected;
    }
  }

  private String shown(String name) {
    if (lists.contains("path " + name)) {
      return "[n IN nodes(%) | n.uid] + [r IN relationships(%) | [type(r), r.uid]] + [length(%)]"
          .replace("%", name);
    }
    return name.length() == 1
        ? name + ".uid"
        : lists.contains(name)
            ? "[r IN " + name + " | [type(r), r.uid]]"
            : "CASE WHEN % IS NOT NULL THEN [type(%), %.uid] END".replace("%", name);
  }

  private static Object shown(Object value) {
    if (value instanceof World.Vertex vertex) {
      return vertex.uid();
    } else if (value instanceof World.Arc arc) {
      return Arrays.asList(arc.type(), arc.uid());
    } else if (value instanceof Chain.Walk walk) {
      return Stream.of(
              walk.vertices().stream().map(RandomQuery::shown),
              walk.arcs().stream().map(RandomQuery::shown),
              Stream.<Object>of((long) walk.arcs().size()))
          .flatMap(part -> part)
          .toList();
    }
    return value == null ? null : ((List<?>) value).stream().map(RandomQuery::shown).toList();
  }
}
