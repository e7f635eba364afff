package dev.tuplegraph.bench;

import java.util.List;

/** The least changes with which Kuzu reads the SNB questions. */
final class KuzuDialect {
  /** Pairs of a pattern and what replaces it, in order. */
  private static final List<List<String>> CHANGES =
      List.of(
          // A node with several labels has any one of them, and a label is no condition.
          List.of("(?<= )(\\w+):(Post|Comment)\\b", "label($1) = '$2'"),
          List.of(":Message\\b", ":Post:Comment"),
          List.of("(EXISTS|COUNT) \\{ \\(", "$1 { MATCH ("),
          List.of("shortestPath\\((.*?)\\*(\\]-\\(\\w+\\))\\)", "$1* SHORTEST$2"),
          List.of("allShortestPaths\\((.*?)\\*(\\]-\\(\\w+\\))\\)", "$1* ALL SHORTEST$2"),
          // An order before an aggregate needs a limit.
          List.of("(WITH [\\w, ]+ ORDER BY [\\w.]+) RETURN", "$1 LIMIT 1000000 RETURN"),
          // An aggregate comes out wrong if it follows a distinct one.
          List.of(
              "RETURN (g.id .*), (count\\(DISTINCT f\\) AS joiners), (count\\(p\\) AS posts)",
              "WITH $1, $3, $2 RETURN forum, title, joiners, posts"),
          // Collecting nothing gives null.
          List.of("collect\\(c.name\\)", "coalesce($0, cast([], 'string[]'))"),
          // Preparing this with a parameter of unknown type crashes the process.
          List.of("IN (\\$countries)", "IN cast($1, 'string[]')"),
          // A pattern may take one relationship twice.
          List.of("WHERE a <> me", "$0 AND other.name <> \\$tag"),
          // It has no comprehensions, and does not sort by a list.
          List.of("\\[p IN nodes\\(way\\) \\| p.id]", "properties(nodes(way), 'id')"),
          List.of(
              "reduce\\(t = 0.* END\\)",
              "list_reverse_sort(properties(rels(way), 'creationDate'))[1]"),
          List.of("complete, people$", "complete, people[2], people[3]"));

  private KuzuDialect() {}

  static String adapt(String text) {
    String adapted = text;
    for (List<String> change : CHANGES) {
      adapted = adapted.replaceAll(change.get(0), change.get(1));
    }
    return adapted;
  }
}
