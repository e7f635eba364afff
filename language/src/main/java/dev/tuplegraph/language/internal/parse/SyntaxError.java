package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.schema.internal.draft.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Lexer;

/** Puts into words why the grammar could not go past a word. */
final class SyntaxError {
  private static final List<String> CLAUSES =
      List.of(
          "MATCH",
          "OPTIONAL",
          "WHERE",
          "RETURN",
          "WITH",
          "UNWIND",
          "ORDER",
          "SKIP",
          "LIMIT",
          "UNION",
          "CREATE",
          "MERGE",
          "SET",
          "REMOVE",
          "DELETE",
          "DETACH",
          "CALL",
          "FOREACH",
          "YIELD");
  private static final List<String> KEYWORDS =
      Stream.concat(
              CLAUSES.stream(),
              Stream.of(
                  "DISTINCT",
                  "AND",
                  "NOT",
                  "XOR",
                  "NULL",
                  "STARTS",
                  "ENDS",
                  "CONTAINS",
                  "CASE",
                  "WHEN",
                  "THEN",
                  "ELSE",
                  "END",
                  "ASC",
                  "DESC",
                  "ASCENDING",
                  "DESCENDING",
                  "EXISTS",
                  "EXPLAIN",
                  "PROFILE",
                  "SHOW",
                  "DROP",
                  "INDEX",
                  "INDEXES",
                  "CONSTRAINT",
                  "CONSTRAINTS",
                  "FOR",
                  "REQUIRE",
                  "UNIQUE"))
          .toList();

  /** The mends for words of SQL and other languages. */
  private static final Map<String, String> FOREIGN =
      Map.ofEntries(
          Map.entry("SELECT", "write MATCH (n:Label) RETURN n.property in place of SQL's SELECT"),
          Map.entry(
              "UPDATE", "write MATCH (n:Label) SET n.property = value in place of SQL's UPDATE"),
          Map.entry(
              "INTO", "write CREATE (:Label {property: value}) in place of SQL's INSERT INTO"),
          Map.entry(
              "GROUP",
              "leave out GROUP BY, since RETURN and WITH group by the items that are not aggregates"),
          Map.entry("HAVING", "filter groups with WITH key, count(*) AS total WHERE total > 1"),
          Map.entry("LIKE", "use STARTS WITH, ENDS WITH, CONTAINS or =~ with a regular expression"),
          Map.entry("BETWEEN", "write low <= x <= high"),
          Map.entry("&", "write AND to join conditions"),
          Map.entry("!", "write NOT to negate a condition"),
          Map.entry("?", "write a parameter as $name"),
          Map.entry(";", "take it out, since it can only end the whole statement"));

  /** What must come after a word. */
  private static final Map<String, String> FOLLOWERS = followers();

  private final List<Word> words;
  private final int position;
  private final List<Integer> expected;

  /** {@code expected} has the types of the words that could stand there, if those are known. */
  SyntaxError(List<Word> words, int position, List<Integer> expected) {
    this.words = words;
    this.position = position;
    this.expected = expected;
  }

  private static Map<String, String> followers() {
    Map<String, String> followers = new HashMap<>();
    Map.of(
            "a pattern such as (n:Label)", "MATCH CREATE MERGE",
            "a value",
                "RETURN WITH UNWIND DELETE BY SKIP LIMIT DISTINCT IN CONTAINS WHEN THEN ELSE = <> != < > <= >= =~ + * / % ^ || +=",
            "a condition", "WHERE AND OR XOR NOT",
            "a name", "AS . $ YIELD",
            "a property or a label, as in n.name or n:Label,", "SET REMOVE",
            "another item", ",",
            "a label, a type or a value", ":",
            "NULL or NOT NULL", "IS",
            "BY", "ORDER",
            "WITH", "STARTS ENDS")
        .forEach(
            (follower, leaders) ->
                Stream.of(leaders.split(" ")).forEach(leader -> followers.put(leader, follower)));
    followers.putAll(
        Map.of(
            "OPTIONAL",
            "MATCH",
            "DETACH",
            "DELETE",
            "UNION",
            "a query",
            "CALL",
            "a procedure or a { subquery }"));
    return Map.copyOf(followers);
  }

  QueryException exception() {
    if (words.size() == 1) {
      return word(0).error("The statement is empty; write one such as MATCH (n) RETURN n");
    }
    QueryException error = habit();
    if (error == null) {
      error = misspelling();
    }
    return error != null ? error : gap();
  }

  /** A form that is right in another language, or in an older version of this one. */
  private @Nullable QueryException habit() {
    if (spelt(-1, "{") && spelt(1, "}") && (word(0).isPlain() || isInteger(0))) {
      return oldParameter(-1);
    } else if (spelt(-2, "{") && spelt(0, "}") && word(-1).isPlain()) {
      return oldParameter(-2);
    } else if (spelt(-1, "=") && spelt(0, "=")) {
      return word(-1).error("Found '=='; compare with a single =");
    } else if (spelt(0, "NOT") && spelt(1, "IN")) {
      return word(0).error("Found NOT IN; write NOT x IN list");
    } else if (spelt(-3, "IN") && spelt(-2, "(") && spelt(0, ",")) {
      return found(-2, "write a list in square brackets, as in x IN [1, 2]");
    } else if (spelt(-2, "IS") && spelt(-1, "NOT")) {
      return found(0, "write IS NOT NULL, or compare with <>");
    } else if (spelt(-2, ":") && spelt(0, "-") && word(-1).isPlain() && word(1).isPlain()) {
      return found(0, "put a name that holds a dash in backticks");
    } else if (isDoubleDash(-1) || isDoubleDash(-2)) {
      return found(0, "write an arrow as -->, <-- or -[:TYPE]->, and start a comment with //");
    } else if (spelt(-1, "-")
        && (spelt(0, ">")
            || (spelt(0, "(") && (spelt(-2, ")") || spelt(-2, "<") || spelt(-2, "]"))))) {
      return found(0, "a relationship has two dashes, as in (a)-->(b) or (a)-[:TYPE]->(b)");
    } else if (spelt(0, "..")
        || ((spelt(-1, "*") || spelt(-2, "*")) && spelt(0, "-") && isInteger(1))) {
      return found(0, "write a length as in -[:TYPE*1..3]->, and a slice as in list[1..3]");
    }
    String mend = FOREIGN.get(upper(0));
    if (mend != null) {
      return found(0, mend);
    }
    boolean swallowed = standsAlone(-1) && (spelt(-1, "SELECT") || spelt(-1, "INTO"));
    return swallowed ? found(-1, FOREIGN.getOrDefault(upper(-1), "")) : null;
  }

  /**
   * A misspelt keyword is itself the fault, or passes for a variable and makes the next word one.
   */
  private @Nullable QueryException misspelling() {
    for (int offset = 0; offset >= -1; offset--) {
      if (standsAlone(offset)
          && word(offset).isPlain()
          && upper(offset).length() > 2
          && !KEYWORDS.contains(upper(offset))
          && (offset == 0 || word(0).getType() != Token.EOF)) {
        String hint = Names.hint(upper(offset), KEYWORDS);
        if (hint.endsWith("?")) {
          return word(offset).error("Found " + word(offset).shown() + hint);
        }
      }
    }
    return null;
  }

  private QueryException gap() {
    if (position == 0) {
      return found(
          0, "start with a clause such as MATCH, CREATE, MERGE, UNWIND, WITH, CALL or RETURN");
    }
    // Any keyword can be a variable, so one that comes too soon is taken for the missing value.
    if (standsAlone(-1) && CLAUSES.contains(upper(-1)) && awaitsValue(-2)) {
      return missing(-1);
    } else if (standsAlone(-1) && FOLLOWERS.containsKey(upper(-1))) {
      return missing(0);
    } else if (expected.equals(List.of(Cypher5Lexer.EQ))
        && FOLLOWERS.getOrDefault(upper(-2), "").startsWith("a pattern")) {
      return missing(-1);
    } else if (spelt(-1, "{") && !word(0).isPlain()) {
      return found(
          0, "write a map as {key: value}, with backticks round a key that is not a plain name");
    } else if (spelt(-1, "[") || spelt(-1, "(")) {
      return found(0, "a value, a name or the closing bracket must follow " + word(-1).shown());
    } else if (isInCase()) {
      return found(
          0,
          "the CASE before it is not finished; write CASE WHEN condition THEN value ELSE value END");
    } else if (!expected.isEmpty() && expected.size() <= 3 && !expected.contains(Token.EOF)) {
      String choices =
          expected.stream()
              .map(SyntaxError::spelling)
              .distinct()
              .collect(Collectors.joining(" or "));
      boolean inList = choices.matches("'[)\\]}]'");
      return found(
          0,
          "write "
              + choices
              + " before it"
              + (inList ? ", or what joins it to " + word(-1).shown() : ""));
    } else if (spelt(0, "WHERE")) {
      return found(
          0,
          "a WHERE belongs to a MATCH, a WITH or a YIELD, once each; put WITH * before it, or move it there");
    } else if (word(0).getType() == Token.EOF) {
      return word(0)
          .error(
              "The statement ends early, after "
                  + word(-1).shown()
                  + "; write the rest of its last clause");
    }
    return found(
        0,
        "it cannot follow "
            + word(-1).shown()
            + ", so take it out, or put what is missing before it, such as a comma, an operator or a keyword");
  }

  private QueryException missing(int offset) {
    String mend = FOLLOWERS.get(upper(offset - 1)) + " must follow " + word(offset - 1).shown();
    return word(offset).getType() == Token.EOF
        ? word(offset).error("The statement ends early; " + mend)
        : found(offset, mend);
  }

  private boolean isInCase() {
    int open = 0;
    for (int offset = -position; offset < 0; offset++) {
      if (spelt(offset, "CASE")
          && standsAlone(offset)
          && !spelt(offset + 1, ".")
          && !spelt(offset + 1, ":")) {
        open++;
      } else if (spelt(offset, "END") && standsAlone(offset) && open > 0) {
        open--;
      }
    }
    return open > 0 && words.stream().anyMatch(word -> word.is("WHEN"));
  }

  private boolean awaitsValue(int offset) {
    String follower = FOLLOWERS.getOrDefault(upper(offset), "");
    return standsAlone(offset) && !spelt(offset, "*") && follower.startsWith("a");
  }

  private QueryException oldParameter(int offset) {
    String name = word(offset + 1).getText();
    return word(offset)
        .error(
            "Found {" + name + "}; write a parameter as $" + name + ", and a map as {key: value}");
  }

  private QueryException found(int offset, String mend) {
    return word(offset).error("Found " + word(offset).shown() + "; " + mend);
  }

  private static String spelling(int type) {
    String literal = Cypher5Lexer.VOCABULARY.getLiteralName(type);
    return literal != null
        ? literal
        : switch (type) {
          case Cypher5Lexer.UNSIGNED_DECIMAL_INTEGER -> "a whole number";
          case Cypher5Lexer.STRING_LITERAL1 -> "a 'string'";
          case Cypher5Lexer.STRING_LITERAL2 -> "a \"string\"";
          case Cypher5Lexer.ESCAPED_SYMBOLIC_NAME -> "a name";
          case Cypher5Lexer.ARROW_LINE -> "'-'";
          default -> Cypher5Lexer.VOCABULARY.getSymbolicName(type);
        };
  }

  /** Whether there is a word there that is not a key, a label, a parameter or an alias. */
  private boolean standsAlone(int offset) {
    boolean named =
        spelt(offset - 1, ".")
            || spelt(offset - 1, ":")
            || spelt(offset - 1, "$")
            || spelt(offset - 1, "AS");
    return position + offset >= 0 && !(named && word(offset).isPlain());
  }

  private boolean isDoubleDash(int offset) {
    return spelt(offset, "-") && spelt(offset + 1, "-") && word(offset).touches(word(offset + 1));
  }

  private boolean isInteger(int offset) {
    return word(offset).getType() == Cypher5Lexer.UNSIGNED_DECIMAL_INTEGER;
  }

  private boolean spelt(int offset, String spelling) {
    return word(offset).is(spelling);
  }

  private String upper(int offset) {
    return word(offset).getText().toUpperCase(Locale.ROOT);
  }

  /** The word so far from the fault, or the end if there is none. */
  private Word word(int offset) {
    int index = position + offset;
    return words.get(index >= 0 && index < words.size() ? index : words.size() - 1);
  }
}
