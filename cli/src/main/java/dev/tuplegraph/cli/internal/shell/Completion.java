package dev.tuplegraph.cli.internal.shell;

import dev.tuplegraph.cli.internal.output.SafeText;
import dev.tuplegraph.cli.internal.view.ValueText;
import dev.tuplegraph.graph.Graph;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;

/** Offers the names that can stand at the cursor. */
final class Completion {
  private static final List<String> KEYWORDS =
      List.of(
          """
          ALL AND AS ASC BEGIN BY CALL CASE COMMIT CONSTRAINT CONTAINS COUNT CREATE DELETE DESC \
          DETACH DISTINCT DROP ELSE END ENDS EXISTS EXPLAIN FALSE FOR FOREACH IN INDEX INDEXES IS \
          LIMIT MATCH MERGE NOT NULL ON OPTIONAL OR ORDER PROFILE REMOVE REQUIRE RETURN ROLLBACK SET \
          SHOW SKIP STARTS THEN TRUE UNION UNIQUE UNWIND WHEN WHERE WITH XOR YIELD"""
              .split(" "));

  private static final String NAME = "[\\p{L}\\p{N}_]+";
  private static final Pattern QUALIFIER = Pattern.compile("(?:" + NAME + "\\.){1,4}$");
  private static final Pattern AFTER_CALL = Pattern.compile("(?i)\\bCALL\\s+$");
  private static final Pattern LABEL_BEFORE_MAP = Pattern.compile(":\\s*(" + NAME + ")\\s*$");

  private final Supplier<Graph> graph;
  private final Collection<String> parameters;

  Completion(Supplier<Graph> graph, Collection<String> parameters) {
    this.graph = graph;
    this.parameters = parameters;
  }

  /** A name that would act on the terminal is left out. */
  List<Candidate> at(String line, int position) {
    Cursor cursor = Cursor.at(line, position);
    if (!cursor.inCode()) {
      return List.of();
    }
    String typed = comparable(cursor.word());
    return choices(cursor, line)
        .distinct()
        .filter(choice -> comparable(choice).startsWith(typed))
        .filter(choice -> SafeText.of(choice).equals(choice))
        .map(
            choice ->
                new Candidate(choice, choice, null, null, null, null, KEYWORDS.contains(choice)))
        .toList();
  }

  private static String comparable(String name) {
    return name.replace("`", "").toLowerCase(Locale.ROOT);
  }

  private Stream<String> choices(Cursor cursor, String line) {
    String before = cursor.before();
    if (before.strip().equals(".")) {
      return Stream.of(DotCommand.values()).map(DotCommand::word);
    } else if (before.endsWith("$")) {
      return quoted(parameters.stream());
    }
    Names names = new Names(graph.get());
    if (before.stripLeading().startsWith(".")) {
      return before.strip().equals(".schema") ? quoted(names.tablesAndRelations()) : Stream.empty();
    } else if (before.endsWith(".")) {
      return afterDot(before, line, names);
    } else if (AFTER_CALL.matcher(before).find()) {
      return names.procedures();
    }
    int open = cursor.openBracket();
    char bracket = open < 0 ? ' ' : before.charAt(open);
    char previous = cursor.previous();
    boolean inRelationship =
        bracket == '[' && before.substring(0, open).stripTrailing().endsWith("-");
    if (inRelationship && (previous == ':' || previous == '|')) {
      return quoted(names.relationshipTypes());
    } else if ((previous == ':' && bracket != '{') || (previous == '|' && bracket == '(')) {
      return quoted(names.labels());
    } else if (bracket == '{' && (previous == '{' || previous == ',')) {
      Matcher label = LABEL_BEFORE_MAP.matcher(before.substring(0, open));
      if (label.find()) {
        return quoted(names.properties(label.group(1)));
      }
    }
    return Stream.concat(KEYWORDS.stream(), names.functions().map(name -> name + "("));
  }

  /** The rest of a name such as {@code db.labels}, or else the properties of a variable. */
  private static Stream<String> afterDot(String before, String line, Names names) {
    Matcher dotted = QUALIFIER.matcher(before);
    if (!dotted.find()) {
      return quoted(names.properties(""));
    }
    String qualifier = dotted.group();
    String variable = Pattern.quote(qualifier.substring(0, qualifier.length() - 1));
    Matcher label =
        Pattern.compile("[(\\[]\\s*" + variable + "\\s*:\\s*(" + NAME + ")").matcher(line);
    if (label.find()) {
      return quoted(names.properties(label.group(1)));
    }
    List<String> rests =
        Stream.concat(names.procedures(), names.functions())
            .filter(name -> name.startsWith(qualifier))
            .map(name -> name.substring(qualifier.length()) + "(")
            .toList();
    return rests.isEmpty() ? quoted(names.properties("")) : rests.stream();
  }

  private static Stream<String> quoted(Stream<String> names) {
    return names.map(ValueText::name);
  }
}
