package dev.tuplegraph.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;

/** A sequence of clauses whose variables are mostly defined and of the right kind. */
final class RandomStatement {
  private static final String CONSTANTS =
      "1;2;0;'a';'b';null;true;1.5;[1, 2];[];{num: 1};date('2020-01-02')";
  private static final String VALUES =
      "#;#;#;N.K;N.K;R.K;V;V;N;R;P;E + E;[E, E];{K: E};coalesce(E, E);id(N);labels(N);"
          + "N {.*};properties(R);startNode(R);nodes(P);length(P);CASE WHEN C THEN E ELSE E END;[x IN [E, E] WHERE C | x];"
          + "COUNT { (N)--() };[(N)-[e]->(m) | m.K];COLLECT { MATCH (N)--(m) RETURN m ORDER BY m.K LIMIT 2 };"
          + "[x IN nodes(P) | COUNT { (x)-->() }];reduce(s = 0, x IN [1, 2] | s + COUNT { (N)--(m) WHERE m.K = x })";
  private static final String CONDITIONS =
      "E = E;N.K = E;N.K > E;N.K IN [E, E];E IS NULL;N:L;N = N;NOT (C);(C OR C);(C AND C);"
          + "(N)-[:T]->();EXISTS { MATCH (N)--(m) WHERE m.K = E };rand() < 2;id(N) = id(N)";

  private final Random random;
  private final Map<Character, String> words = new HashMap<>();
  private List<String> scope = new ArrayList<>();
  private int names;

  /** Each argument has names with spaces between them. */
  RandomStatement(Random random, String labels, String types, String keys) {
    this.random = random;
    words.put('L', labels.replace(' ', ';'));
    words.put('T', types.replace(' ', ';'));
    words.put('K', keys.replace(' ', ';'));
    words.put('#', CONSTANTS);
    words.put('E', VALUES);
    words.put('C', CONDITIONS);
  }

  String text() {
    return fill("MATCH p = (n)-[r]-(n) ")
        + clauses(0)
        + fill(
            pick(
                " RETURN *; RETURN E AS z; RETURN count(*); FINISH; RETURN DISTINCT N AS z, E AS y ORDER BY y"));
  }

  private String clauses(int depth) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(4 - depth); left >= 0; left--) {
      text.append(' ')
          .append(
              switch (random.nextInt(depth < 2 ? 10 : 8)) {
                case 0, 1, 2 ->
                    fill(
                        pick("MATCH;OPTIONAL MATCH")
                            + " "
                            + pick(
                                "(n:L);(N)-[r:T]->(n);p = (N)-[*0..2]-(n);(N)-[r]-(N);(n:L {K: E});(n)-[R]->(n);p = shortestPath((N)-[*]-(n:L))")
                            + pick("; WHERE C"));
                case 3, 4, 5 -> write();
                case 6 ->
                    fill(
                        pick(
                            "UNWIND [E, E] AS v;UNWIND nodes(P) AS n;UNWIND relationships(P) AS r;CALL db.labels() YIELD label AS v;OPTIONAL CALL algo.levels(N, 'T') YIELD node AS n"));
                case 7 -> projection();
                default -> nested(depth + 1);
              });
    }
    return text.toString();
  }

  private String write() {
    return fill(
        pick(
            "CREATE (n:L {K: E});CREATE (N)-[r:T]->(N);CREATE p = (:L {K: #})-[r:T]->(N);SET N.K = E;SET R.K = E, N.K = E;"
                + "SET N += {K: E};SET N = N;REMOVE N.K;DELETE R;DELETE N;DETACH DELETE N;DETACH DELETE P;MERGE (n:L {K: E});"
                + "MERGE p = (N)-[r:T]-(N);MERGE (N)-[:T]->(n:L {K: #}) ON CREATE SET N.K = E ON MATCH SET N.K = E"));
  }

  private String projection() {
    if (random.nextBoolean()) {
      return fill(
          pick(
              "WITH *, E AS v;WITH DISTINCT *;WITH * ORDER BY E LIMIT 2;WITH * WHERE C;WITH * SKIP 1;WITH * LIMIT 0"));
    }
    int before = scope.size();
    String text =
        fill(
            pick(
                "WITH count(*) AS v, N AS n;WITH collect(E) AS v, R AS r;WITH DISTINCT N AS n;WITH min(E) AS v, P AS p"));
    scope = new ArrayList<>(scope.subList(before, scope.size()));
    return text;
  }

  private String nested(int depth) {
    List<String> outer = List.copyOf(scope);
    if (random.nextInt(4) == 0) {
      String text = fill("FOREACH (v IN [E, E] | ") + write() + ")";
      scope = new ArrayList<>(outer);
      return text;
    }
    String column = pick("n;v") + names++;
    String result = column.startsWith("n") ? " RETURN N AS " : " RETURN E AS ";
    StringBuilder text = new StringBuilder(pick("CALL (*) {;OPTIONAL CALL (*) {;CALL { WITH *"));
    for (int left = random.nextInt(3) / 2; left >= 0; left--) {
      text.append(clauses(depth))
          .append(fill(result))
          .append(column)
          .append(left > 0 ? pick(" UNION WITH *; UNION ALL WITH *") : " }");
      scope = new ArrayList<>(outer);
    }
    scope.add(column);
    return text.toString();
  }

  /**
   * Replaces each letter that stands alone: n, r, p and v by a new variable, their capitals by a
   * known one.
   */
  private String fill(String template) {
    List<String> added = new ArrayList<>();
    Pattern holes = Pattern.compile("#|\\b[NRPVLTKECnrpv]\\b");
    String text =
        holes
            .matcher(template)
            .replaceAll(
                hole -> {
                  char letter = hole.group().charAt(0);
                  if (words.containsKey(letter)) {
                    return fill(pick(words.get(letter)));
                  } else if (Character.isLowerCase(letter)) {
                    added.add(hole.group() + names++);
                    return added.get(added.size() - 1);
                  }
                  List<String> known =
                      scope.stream()
                          .filter(name -> name.charAt(0) == Character.toLowerCase(letter))
                          .toList();
                  return known.isEmpty() ? "null" : known.get(random.nextInt(known.size()));
                });
    scope.addAll(added);
    return text;
  }

  private String pick(String options) {
    String[] all = options.split(";", -1);
    return all[random.nextInt(all.length)];
  }
}
